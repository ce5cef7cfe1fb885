-- Team workload
-- Open tasks by team and name, with the age of the oldest.
SELECT coalesce(team.name, 'No team') AS team, t.name AS task, count(*) AS open,
       max(date_diff('day', t.started, now())) AS oldest_days
FROM journey_tasks t
LEFT JOIN team ON team.id = t.teamid
WHERE t.status IN ('In Progress', 'Paused', 'Error')
GROUP BY 1, 2
ORDER BY 1, 3 DESC
