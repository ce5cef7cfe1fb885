-- Files not in order
-- Each gap of the restricted clients, and of those that need attention, the oldest first.
SELECT coalesce(e.legalentityname, concat_ws(' ', e.firstname, e.lastname)) AS client,
       s.standing, g.kind, g.code, g.datakey, g.since, j.name AS journey
FROM standing s
JOIN standing_gaps g ON g.entityid = s.entityid
JOIN entitydata e ON e.id = s.entityid
LEFT JOIN journey j ON j.id = g.journeyid
WHERE s.standing IN ('Restricted', 'NeedsAttention')
ORDER BY g.since
