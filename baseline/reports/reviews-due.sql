-- Reviews due
-- Reviews that are late or due within 90 days, and not done.
SELECT coalesce(e.legalentityname, concat_ws(' ', e.firstname, e.lastname)) AS client,
       e.riskcategory, r.journeytype, r.duedate, j.status AS journey
FROM review r
JOIN entitydata e ON e.id = r.entityid
LEFT JOIN journey j ON j.id = r.journeyid
WHERE r.duedate < now() + interval '90 days' AND j.status IS DISTINCT FROM 'Done'
ORDER BY r.duedate
