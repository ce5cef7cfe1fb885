-- Time to onboard
-- Finished onboardings by month, with the median and the longest in days.
SELECT to_char(completed, 'YYYY-MM') AS month, count(*) AS onboardings,
       round(percentile_cont(0.5) WITHIN GROUP (ORDER BY date_diff('hour', started, completed))::numeric / 24, 1) AS median_days,
       max(date_diff('day', started, completed)) AS longest_days
FROM journey
WHERE type IN ('Client Onboarding', 'Straight-Through Onboarding') AND status = 'Done'
GROUP BY 1
ORDER BY 1
