-- Measured weights do not compress, and trying slows every upload.
alter table blobs alter column content set storage external;
