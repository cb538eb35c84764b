-- A job's label, and its last progress. Both are JSON, and null in rows from before this version.
alter table jobs add column label text;
alter table jobs add column ending text;
alter table jobs add column failed integer;

-- One row at most: the node that last set out to found a cluster among pods.
create table founder (id integer primary key, node text not null);

-- A consortium's state is in the journal. A file of its own, such as its protocol, has an empty site.
create table consortia (name text primary key, opened bigint not null);
create table consortium_files (
    consortium text not null, hash text not null, site text not null, content $bytes not null,
    primary key (consortium, hash, site));
