-- Beneficial owners
-- Individuals with 25% or more along recorded chains. Circles, ranges and declared indirect shares are left to the API.
WITH RECURSIVE chain (client, holder, share, path) AS (
  SELECT target, source, ownershippercentage::numeric, ARRAY[target, source]
  FROM relatedparties
  WHERE ownershippercentage > 0 AND NOT isindirect
  UNION ALL
  SELECT c.client, r.source, c.share * r.ownershippercentage::numeric / 100, c.path || r.source
  FROM chain c
  JOIN relatedparties r ON r.target = c.holder
  WHERE r.ownershippercentage > 0 AND NOT r.isindirect AND NOT contains(c.path, r.source)
)
SELECT company.legalentityname AS company, concat_ws(' ', person.firstname, person.lastname) AS owner,
       round(sum(c.share), 2) AS percentage
FROM chain c
JOIN entitydata company ON company.id = c.client
JOIN entitydata person ON person.id = c.holder AND person.type = 'Individual'
GROUP BY c.client, c.holder, 1, 2
HAVING sum(c.share) >= 25
ORDER BY 1, 3 DESC
