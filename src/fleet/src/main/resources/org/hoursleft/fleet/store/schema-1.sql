-- Times are milliseconds since 1970 on the monitor's clock. {serial} and {clustered} stand for
-- what SQLite and PostgreSQL spell differently.

CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);

-- urgency, first_part and first_p10 sum up the machine's parts, so that one index sorts the fleet.
CREATE TABLE machines (
  machine TEXT PRIMARY KEY,
  online INTEGER,
  heard_at BIGINT,
  hours DOUBLE PRECISION,
  listed_seq BIGINT NOT NULL DEFAULT 0,
  urgency INTEGER NOT NULL DEFAULT 5,
  first_part TEXT,
  first_p10 DOUBLE PRECISION NOT NULL DEFAULT 1e300,
  search TEXT NOT NULL DEFAULT ''
) {clustered};
CREATE INDEX machines_by_urgency ON machines (urgency, first_p10, machine);

CREATE TABLE statuses (machine TEXT PRIMARY KEY, remote INTEGER NOT NULL, body TEXT NOT NULL);

-- One row for each epoch. The highest ordinal is the current one. held and gone are ranges of seq.
CREATE TABLE journals (
  machine TEXT NOT NULL,
  epoch TEXT NOT NULL,
  ordinal INTEGER NOT NULL,
  last_seq BIGINT NOT NULL,
  held TEXT NOT NULL,
  gone TEXT NOT NULL,
  missing BIGINT NOT NULL,
  lost BIGINT NOT NULL,
  end_unsure INTEGER NOT NULL,
  ask_at BIGINT,
  asks INTEGER NOT NULL,
  asked_to BIGINT NOT NULL,
  PRIMARY KEY (machine, epoch)
) {clustered};
CREATE INDEX journals_to_ask ON journals (ask_at) WHERE ask_at IS NOT NULL;

-- body is the message as it came. part is empty in a record that names none.
CREATE TABLE records (
  machine TEXT NOT NULL,
  epoch TEXT NOT NULL,
  seq BIGINT NOT NULL,
  type TEXT NOT NULL,
  part TEXT NOT NULL,
  received_at BIGINT NOT NULL,
  body TEXT NOT NULL,
  PRIMARY KEY (machine, epoch, seq)
);
CREATE INDEX records_by_part ON records (machine, part, type, epoch, seq);

-- Each part's newest forecast. seq is 0 for a part that only a status has named.
CREATE TABLE parts (
  machine TEXT NOT NULL,
  part TEXT NOT NULL,
  epoch TEXT NOT NULL,
  seq BIGINT NOT NULL,
  retired INTEGER NOT NULL DEFAULT 0,
  part_type TEXT NOT NULL,
  state TEXT NOT NULL,
  model TEXT,
  hours DOUBLE PRECISION,
  age DOUBLE PRECISION,
  p1 DOUBLE PRECISION,
  p5 DOUBLE PRECISION,
  p10 DOUBLE PRECISION,
  p25 DOUBLE PRECISION,
  p50 DOUBLE PRECISION,
  p75 DOUBLE PRECISION,
  p90 DOUBLE PRECISION,
  p95 DOUBLE PRECISION,
  p99 DOUBLE PRECISION,
  PRIMARY KEY (machine, part)
) {clustered};

-- The newest record about each sensor and each trouble code.
CREATE TABLE conditions (
  machine TEXT NOT NULL,
  epoch TEXT NOT NULL,
  name TEXT NOT NULL,
  seq BIGINT NOT NULL,
  type TEXT NOT NULL,
  bad INTEGER NOT NULL,
  PRIMARY KEY (machine, epoch, name)
) {clustered};

-- Service records and models on their way to machines. counter is set when one is first sent.
CREATE TABLE commands (
  number {serial},
  id TEXT NOT NULL UNIQUE,
  machine TEXT NOT NULL,
  part TEXT NOT NULL,
  type TEXT NOT NULL,
  fields TEXT NOT NULL,
  model TEXT,
  created_at BIGINT NOT NULL,
  state TEXT NOT NULL,
  error TEXT,
  counter BIGINT,
  sends INTEGER NOT NULL DEFAULT 0,
  send_at BIGINT NOT NULL
);
CREATE INDEX commands_by_machine ON commands (machine, number);
CREATE INDEX commands_waiting ON commands (send_at) WHERE state = 'waiting';

CREATE TABLE models (
  part_type TEXT NOT NULL,
  id TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  file TEXT NOT NULL,
  comparison TEXT,
  PRIMARY KEY (part_type, id)
);

-- Changes of state that the webhook has not yet accepted.
CREATE TABLE alerts (
  number {serial},
  body TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  sends INTEGER NOT NULL DEFAULT 0,
  send_at BIGINT NOT NULL
);
