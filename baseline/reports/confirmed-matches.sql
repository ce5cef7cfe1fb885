-- Confirmed matches
-- Screening matches whose latest decision confirms them.
SELECT screened, listed, categories, reason, createddate
FROM (
  SELECT DISTINCT ON (coalesce(m.legalentityid, m.batchentityid), m.providerid, m.entityuniqueid)
         e.entityname AS screened, m.name AS listed, m.categories, m.status, m.reason, b.createddate
  FROM screening_matches m
  JOIN screening_batchentities e ON e.id = m.batchentityid
  JOIN screening_batches b ON b.id = m.batchid
  WHERE m.status <> 'Unresolved'
  ORDER BY coalesce(m.legalentityid, m.batchentityid), m.providerid, m.entityuniqueid, b.createddate DESC
) latest
WHERE status = 'Match'
ORDER BY screened
