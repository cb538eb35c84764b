using System.Globalization;
using System.IO.Compression;
using System.Text;
using ActorCluster.Jobs;
using Npgsql;

namespace ActorCluster.Cli.Tests;

/// <summary>
/// A real hub on PostgreSQL, and real sites over HTTPS. They are simulated, unless COSTINT_ABIDE names a folder of ABIDE's
/// study.csv and its site-NAME.csv.
/// </summary>
[Collection(nameof(Deployed))]
public sealed class HubProcessTests : IDisposable
{
    private readonly TempFolder work = new();
    private readonly TestAuthority authority = new();
    private readonly List<ChildProcess> started = [];
    private readonly int port = Loopback.FreePort();
    private readonly int remotingPort = Loopback.FreePort();
    private readonly List<ChildProcess> hubs = [];

    private string Url => $"https://127.0.0.1:{port}";

    public void Dispose()
    {
        started.ForEach(process => process.Dispose());
        authority.Dispose();
        work.Dispose();
    }

    [SkippableFact]
    public async Task The_pooled_answer_outlives_a_kill_of_the_hub_at_each_stage_and_of_a_site_and_the_hub_holds_no_subject()
    {
        Deployed.NeedsPostgres();
        using var postgres = new Postgres();
        string database = postgres.NewDatabase();
        var sites = Environment.GetEnvironmentVariable("COSTINT_ABIDE") is { Length: > 0 } abide
            ? new TestSites(Path.GetFullPath(abide), "diagnosis + age + motion + (1|site)")
            : TestSites.Simulated(work["study"]);
        string last = sites.Names[^1];
        ChildProcess Join(string site) =>
            Start("consortium", "join", work[$"invitations/{site}.json"], sites.Manifest(site), "--out", work[site], "--yes");

        RestartHub(database);
        Lead(["open", "s", "--sites", string.Join(',', sites.Names), "--out", work["invitations"], .. sites.Options])
            .Wait().Succeeded();
        hubs[^1].Kill();
        var early = Join(last);
        Deployed.Until(() => early.Said.Contains("until it is back", StringComparison.Ordinal), early);
        RestartHub(database);
        await UntilAsync(view => view.Sites[^1].Stage == SiteStage.SentCoverage);
        early.Kill();
        RestartHub(database);
        var others = sites.Names[..^1].Select(Join).ToList();
        await UntilAsync(view => view.Protocol is not null);
        RestartHub(database);
        others.ForEach(site => site.Wait().Succeeded());
        var fetch = Lead(["fetch", "s", "--out", work["pooled"]]);
        Deployed.Until(() => fetch.Said.Contains($"sums of {last}", StringComparison.Ordinal), fetch);
        RestartHub(database);
        Join(last).Wait().Succeeded();
        fetch.Wait().Succeeded();

        Assert.Matches($"(?s)complete.*{last} +sent sums.*95% interval", Lead(["status", "s"]).Wait().Succeeded().Output);
        Lead(["close", "s"]).Wait().Succeeded();
        Assert.Equal(2, Join(last).Wait().ExitCode);
        TestSites.AssertSameTables(await sites.ByFilesAsync(work, sites.Request), work["pooled"]);
        Start(["run", sites.Whole, "--out", work["rows"], .. sites.Options]).Wait().Succeeded();
        Assert.Equal(Tests(work["rows"]), Tests(work["pooled"]), (rows, sums) => Math.Abs(rows - sums) <= 1e-6 * Math.Abs(rows));
        AssertHoldsNoSubject(database, sites);
    }

    /// <summary>The n, F and both df of every test.</summary>
    private static List<double> Tests(string folder) =>
    [
        .. File.ReadLines(Path.Combine(folder, "tests.csv")).Skip(1).SelectMany(line => line.Split(',')[6..10])
            .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
    ];

    private static string Spell(object cell)
    {
        if (cell is not byte[] bytes || !bytes.AsSpan().StartsWith("PK"u8))
        {
            return cell is byte[] plain ? Encoding.UTF8.GetString(plain) : $"{cell}";
        }

        using var archive = new ZipArchive(new MemoryStream(bytes));
        return string.Concat(archive.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
    }

    private void AssertHoldsNoSubject(string database, TestSites sites)
    {
        using var connection = new NpgsqlConnection(database);
        connection.Open();
        List<string> Cells(string sql)
        {
            using var rows = new NpgsqlCommand(sql, connection).ExecuteReader();
            return [.. rows.Cast<System.Data.IDataRecord>()
                .SelectMany(row => Enumerable.Range(0, row.FieldCount).Select(i => Spell(row[i])))];
        }

        var tables = Cells("select tablename from pg_tables where schemaname = 'public'");
        string held = string.Join(
            '\n', tables.SelectMany(table => Cells($"select * from {table}")).Concat(hubs.Select(hub => hub.Said)));
        var subjects = File.ReadLines(sites.Whole).Skip(1).Select(line => line.Split(',')).ToList();

        Assert.Contains("sums_version", held);
        Assert.Empty(Cells("select hash from blobs"));
        Assert.All(subjects, row => Assert.DoesNotContain(Path.GetFileNameWithoutExtension(row[0]), held));
        Assert.All(subjects, row => Assert.DoesNotContain($"\"{row[1]}\"", held));
        Assert.All([sites.Folder, work.Path, Invitation.TokenPrefix], secret => Assert.DoesNotContain(secret, held));
    }

    private ChildProcess Start(params string[] arguments)
    {
        started.Add(Costint.Start(arguments, new Dictionary<string, string> { ["COSTINT_TOKEN"] = TestNode.Token }));
        return started[^1];
    }

    private ChildProcess Lead(string[] arguments) =>
        Start(["consortium", .. arguments, "--server", Url, "--server-ca", authority.File]);

    private void RestartHub(string database)
    {
        hubs.LastOrDefault()?.Kill();
        var https = authority.Sign("127.0.0.1");
        hubs.Add(Start(
            "node", "--database", database, "--listen", $"127.0.0.1:{remotingPort}", "--http", $"127.0.0.1:{port}",
            "--https-cert", https.CertificateFile, "--https-key", https.KeyFile, "--log-level", "debug"));
        Deployed.Until(() => hubs[^1].Said.Contains("Serving HTTP", StringComparison.Ordinal), hubs[^1]);
    }

    private async Task UntilAsync(Func<ConsortiumView, bool> holds)
    {
        using var connection =
            new ServerConnection([new Uri(Url)], TestNode.Token, authority.File, _ => { }) { RetriesForever = true };
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(4));
        while (!holds(await new ConsortiumClient(connection, "s").ViewAsync(estimates: false, deadline.Token)))
        {
            await Task.Delay(100, deadline.Token);
        }
    }
}
