-- A bloated index to try `leafbench explain` on. Run it on a new file:
--   sqlite3 events.db < docs/examples/events.sql

CREATE TABLE events (id INTEGER PRIMARY KEY, created_at INTEGER NOT NULL, kind TEXT NOT NULL);

-- The application shows the newest events first, so DESC looks like the right choice.
CREATE INDEX events_newest ON events (created_at DESC);

-- One event a second, from the first of January 2025.
WITH RECURSIVE counter (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counter LIMIT 500000)
INSERT INTO events (created_at, kind)
SELECT 1735689600 + n, CASE n % 10 WHEN 0 THEN 'order' ELSE 'view' END FROM counter;
