-- Alarms. Lists of them are JSON arrays of {name, text}. The newest record about each alarm is
-- noted in conditions.

-- The active alarms. NULL means that they have still to be worked out from the stored messages.
ALTER TABLE machines ADD COLUMN alarms TEXT DEFAULT '[]';
ALTER TABLE machines ADD COLUMN alarmed INTEGER NOT NULL DEFAULT 0;

-- What the newest status listed, and where the journal ended then.
ALTER TABLE machines ADD COLUMN status_alarms TEXT NOT NULL DEFAULT '[]';
ALTER TABLE machines ADD COLUMN status_epoch TEXT;
ALTER TABLE machines ADD COLUMN status_seq BIGINT NOT NULL DEFAULT 0;

DROP INDEX machines_by_urgency;
CREATE INDEX machines_by_urgency ON machines (alarmed DESC, urgency, first_p10, machine);

-- Version 1 stored the alarms of newer agents without understanding them.
UPDATE machines SET alarms = NULL
WHERE machine IN (SELECT machine FROM statuses WHERE body LIKE '%"alarms"%')
  OR EXISTS (
    SELECT 1 FROM records r WHERE r.machine = machines.machine AND r.part = '' AND r.type = 'alarm');
