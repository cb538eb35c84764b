using ActorCluster.Formats;

namespace ActorCluster.Cluster;

/// <summary>The tables and their format version. A change to either needs a new version, and a migration from the last.</summary>
internal static class Schema
{
    public const int Version = 1;

    /// <summary>Whether the tables exist.</summary>
    /// <exception cref="InputException">A newer version made them.</exception>
    public static bool Check(SqlSession session, string findsFormatTable, string place)
    {
        if (session.Query(findsFormatTable, [], _ => true).Count == 0)
        {
            return false;
        }

        int found = session.Query("select version from costint_format", [], row => row.GetInt32(0)).DefaultIfEmpty().Max();
        return found <= Version ? true : throw new InputException(
            $"{place} has format version {found}, from a newer costint; this one reads up to {Version}. "
                + "It was left untouched. Upgrade costint.");
    }

    // The last two are Akka.Persistence.Sql's default tables. They are made here, in one transaction with the rest,
    // since nodes that let the plugin make them can collide.
    public static void Create(SqlSession session, string bytes, string serialKey) => session.Execute($"""
        create table costint_format (version integer not null);
        insert into costint_format values ({Version});
        create table blobs (hash text primary key, content {bytes} not null);
        create table notes (name text primary key, note {bytes} not null);
        create table results (matrix text not null, recipe text not null, result {bytes} not null, primary key (matrix, recipe));
        create table jobs (
            id text primary key, status integer not null, networks integer not null, submitted bigint not null,
            spec {bytes} not null, submission {bytes});
        create table job_matrices (job text not null, matrix text not null, primary key (matrix, job));
        create table tries (job text not null, unit text not null, count integer not null, primary key (job, unit));
        create table nodes (host text not null, port integer not null, seen bigint not null, primary key (host, port));
        create table journal (
            ordering {serialKey}, deleted boolean not null, persistence_id varchar(255) not null,
            sequence_number bigint not null, created bigint not null, tags varchar(100), message {bytes} not null,
            identifier integer, manifest varchar(500), writer_uuid varchar(128), unique (persistence_id, sequence_number));
        create table snapshot (
            persistence_id varchar(255) not null, sequence_number bigint not null, created bigint not null,
            snapshot {bytes}, manifest varchar(500), serializer_id integer, primary key (persistence_id, sequence_number));
        """);
}
