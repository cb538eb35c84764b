using Npgsql;

namespace ActorCluster.Server.Tests;

public sealed class DatabaseAddressTests
{
    [Theory]
    [InlineData("Host=db;Password=se;Database=x", "Host=db;Password=se;Database=x")]
    [InlineData("host=db;password=a b=c", "Host=db;Password=\"a b=c\"")]
    [InlineData("postgres://db", "Host=db;Port=5432")]
    [InlineData(
        "postgresql://me:a%40b%3Bc+d@db:6000/lab?sslmode=verify-full",
        "Host=db;Port=6000;Database=lab;Username=me;Password=\"a@b;c+d\";SSL Mode=VerifyFull")]
    [InlineData(
        "postgres://db?connect_timeout=9&application_name=a%20b&channel_binding=require&target_session_attrs=read-write",
        "Host=db;Port=5432;Timeout=9;Application Name=\"a b\";Channel Binding=Require")]
    [InlineData(
        "postgres://db?sslmode=require&sslcert=c.pem&sslkey=k.pem&sslrootcert=a.pem",
        "Host=db;Port=5432;SSL Mode=VerifyCA;SSL Certificate=c.pem;SSL Key=k.pem;Root Certificate=a.pem")]
    [InlineData("Host=a:1,b", "Host=a:1,b;Target Session Attributes=read-write")]
    [InlineData("postgres:///lab?host=/run/postgresql", "Host=/run/postgresql;Port=5432;Database=lab")]
    [InlineData("postgres://[::1]:3", "Host=::1;Port=3")]
    [InlineData("postgres://db?Maximum%20Pool%20Size=4", "Host=db;Port=5432;Maximum Pool Size=4")]
    public void A_database_is_named_by_a_url_or_a_connection_string(string text, string expected) =>
        Assert.Equal(expected, DatabaseAddress.Parse(text, _ => null));

    [Theory]
    [InlineData("Host=db", "verify-full", SslMode.VerifyFull)]
    [InlineData("postgres://db", "require", SslMode.Require)]
    [InlineData("postgres://db?sslmode=prefer", "require", SslMode.Prefer)]
    public void PGSSLMODE_holds_unless_the_address_has_a_mode_of_its_own(string text, string mode, SslMode expected)
    {
        string connection = DatabaseAddress.Parse(text, name => name == "PGSSLMODE" ? mode : null);

        Assert.Equal(expected, new NpgsqlConnectionStringBuilder(connection).SslMode);
    }

    [Theory]
    [InlineData("mysql://me:secret@db/lab", "does not name")]
    [InlineData("postgres://me:secret@db:port/lab", "does not name")]
    [InlineData("postgres://me:1/secret@db/lab", "%2F")]
    [InlineData("postgres://me:secret@db:70000/lab", "does not name")]
    [InlineData("postgres://me:secret@db/lab?sslcrl=secret", "'sslcrl' is unknown")]
    [InlineData("postgres://me:secret@db/lab?sslmode=secret", "parameter 'sslmode'")]
    [InlineData("host=db password=secret", "does not name")]
    [InlineData("postgres://me:secret@a:1,b:2/lab", "one host")]
    [InlineData("postgres://db/lab?secret", "no value")]
    [InlineData("Host=db;Pasword=secret", "does not name")]
    [InlineData("Host=db;Port=secret", "does not name")]
    [InlineData("Password=secret", "host")]
    public void A_bad_address_is_refused_with_the_reason_and_without_being_repeated(string text, string reason)
    {
        string message = Assert.Throws<FormatException>(() => DatabaseAddress.Parse(text)).Message;

        Assert.Contains(reason, message);
        Assert.DoesNotContain("secret", message);
    }

    [SkippableFact]
    public void The_urls_of_managed_databases_reach_a_real_server()
    {
        Needs.That(Postgres.Programs is not null, "PostgreSQL's server is not installed");
        using var server = new Postgres();
        const string Query = "connect_timeout=10&application_name=lab&channel_binding=prefer&target_session_attrs=read-write";
        string live = $"127.0.0.1:{server.Port}", dead = $"127.0.0.1:{Testing.Loopback.FreePort()}";
        string[] urls =
        [
            $"postgres://costint@{live}/postgres?{Query}",
            $"Host={dead},{live};Username=costint;Database=postgres;Application Name=lab",
            $"postgres:///postgres?host=127.0.0.1&port={server.Port}&user=costint&{Query}",
        ];

        Assert.All(urls, url =>
        {
            using var connection = new NpgsqlConnection(DatabaseAddress.Parse(url));
            connection.Open();
            Assert.Equal("lab", new NpgsqlCommand("show application_name", connection).ExecuteScalar());
        });
    }
}
