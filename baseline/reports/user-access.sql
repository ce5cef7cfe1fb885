-- User access
-- Each user with their teams and access layers, for an access review.
SELECT u.email, u.isenabled,
       (SELECT string_agg(t.name, ', ' ORDER BY t.name)
        FROM team_user m JOIN team t ON t.id = m.teamid WHERE m.userid = u.id) AS teams,
       (SELECT string_agg(l.datakey, ', ' ORDER BY l.datakey)
        FROM accesslayer_user m JOIN accesslayers l ON l.id = m.accesslayerid WHERE m.userid = u.id) AS access_layers
FROM user u
WHERE NOT u.isdeleted
ORDER BY u.email
