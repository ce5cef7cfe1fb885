-- Overdue tasks
-- Open tasks past their due date, the oldest first.
SELECT coalesce(e.legalentityname, concat_ws(' ', e.firstname, e.lastname)) AS client,
       j.name AS journey, t.name AS task, team.name AS team,
       (t.servicelevelagreement ->> 'duedate')::timestamptz AS due
FROM journey_tasks t
JOIN journey j ON j.id = t.journeyid
JOIN entitydata e ON e.id = j.entityid
LEFT JOIN team ON team.id = t.teamid
WHERE t.status IN ('In Progress', 'Error')
  AND (t.servicelevelagreement ->> 'duedate')::timestamptz < now()
ORDER BY due
