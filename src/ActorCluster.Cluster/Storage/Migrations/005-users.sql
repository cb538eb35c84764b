-- The nodes' own token is the user 'admin', who has no row here.
create table users (name text primary key, role text not null, token_hash text not null unique);

-- A job is now computed once for all who ask for it, and each of them has a listing of it.
create table listings (
    id text primary key, job text not null, owner text not null, submitted bigint not null, cancelled boolean not null,
    label text, submission $bytes, submission_checksum bigint);
create index listings_of_job on listings (job);
insert into listings (id, job, owner, submitted, cancelled, label, submission, submission_checksum)
    select id, id, 'admin', submitted, status = 2, label, submission, submission_checksum from jobs;
alter table jobs drop column submitted;
alter table jobs drop column label;
alter table jobs drop column submission;
alter table jobs drop column submission_checksum;
alter table jobs add column spec_hash text;

alter table consortia add column owner text not null default 'admin';
create table listing_shares (
    shared text not null references listings (id) on delete cascade, reader text not null, primary key (shared, reader));
create table consortium_shares (
    shared text not null references consortia (name) on delete cascade, reader text not null, primary key (shared, reader));

-- Who has shown that they have a blob, by sending it.
create table uploads (
    hash text not null references blobs (hash) on delete cascade, sender text not null, primary key (hash, sender));
