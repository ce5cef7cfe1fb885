-- Risk by country
-- Clients by country and risk category.
SELECT country, coalesce(riskcategory, 'Not assessed') AS risk, count(*) AS clients
FROM entitydata
WHERE role IS DISTINCT FROM 'Related Party'
GROUP BY 1, 2
ORDER BY 1, 2
