-- Open matches
-- Screening matches that wait for a decision, the oldest first.
SELECT e.entityname AS screened, m.name AS listed, m.matchscore, m.providerid, b.batchtype, b.createddate
FROM screening_matches m
JOIN screening_batchentities e ON e.id = m.batchentityid
JOIN screening_batches b ON b.id = m.batchid
WHERE m.status = 'Unresolved' AND b.status = 'Open'
ORDER BY b.createddate, m.matchscore DESC
