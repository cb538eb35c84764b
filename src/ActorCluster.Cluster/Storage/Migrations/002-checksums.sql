-- Null in rows from before this version. Blobs are their own hashes, and events and snapshots carry theirs inside.
alter table notes add column checksum bigint;
alter table results add column checksum bigint;
alter table jobs add column spec_checksum bigint;
alter table jobs add column submission_checksum bigint;
