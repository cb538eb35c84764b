create table costint_format (version integer not null);
insert into costint_format (version) values (1);

create table blobs (hash text primary key, content $bytes not null);
create table notes (name text primary key, note $bytes not null);
create table results (matrix text not null, recipe text not null, result $bytes not null, primary key (matrix, recipe));
create table jobs (
    id text primary key, status integer not null, networks integer not null, submitted bigint not null,
    spec $bytes not null, submission $bytes);
create table job_matrices (job text not null, matrix text not null, primary key (matrix, job));
create table tries (job text not null, unit text not null, count integer not null, primary key (job, unit));
create table nodes (host text not null, port integer not null, seen bigint not null, primary key (host, port));

-- Akka.Persistence.Sql's default tables. Nodes that let the plugin make them can collide.
create table journal (
    ordering $serial_key, deleted boolean not null, persistence_id varchar(255) not null,
    sequence_number bigint not null, created bigint not null, tags varchar(100), message $bytes not null,
    identifier integer, manifest varchar(500), writer_uuid varchar(128), unique (persistence_id, sequence_number));
create table snapshot (
    persistence_id varchar(255) not null, sequence_number bigint not null, created bigint not null,
    snapshot $bytes, manifest varchar(500), serializer_id integer, primary key (persistence_id, sequence_number));
