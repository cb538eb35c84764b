namespace ActorCluster.Cli.Tests;

/// <summary>A PostgreSQL server, and a study whose local result every cluster must match.</summary>
public sealed class ClusterStudy : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Lazy<Postgres> postgres = new(() => new Postgres());
    private readonly Lazy<string> local;

    public ClusterStudy() => local = new(() =>
    {
        Costint.Run("simulate", "--out", folder["study"], "--subjects", "6", "--conditions", "4", "--regions", "24").Succeeded();
        Costint.Run([.. Command(), "--out", folder["local"]]).Succeeded();
        return folder["local"];
    });

    internal Postgres Postgres
    {
        get
        {
            Needs.That(Postgres.Programs is not null, "PostgreSQL is not installed");
            return postgres.Value;
        }
    }

    /// <summary>24 networks of several units each, exact and sampled, with rewirings. A gate holds it in mid-run.</summary>
    public string[] Run => local.Value is not null ? Command() : null;

    public void AssertSameAsLocal(string results)
    {
        foreach (string table in new[] { "integrals.csv", "convergence.csv", "curves.csv", "networks.csv" })
        {
            Assert.Equal(File.ReadAllBytes(Path.Combine(local.Value, table)), File.ReadAllBytes(Path.Combine(results, table)));
        }
    }

    public void Dispose()
    {
        if (postgres.IsValueCreated)
        {
            postgres.Value.Dispose();
        }

        folder.Dispose();
    }

    private string[] Command() =>
    [
        "run", folder["study/study.csv"], "--metrics", "global-efficiency,local-efficiency,small-worldness",
        "--costs", "0.1:0.5", "--method", "exact,stratified", "--samples", "200", "--nulls", "5",
    ];
}

/// <summary>These tests run one after another, beside the rest.</summary>
[CollectionDefinition(nameof(ClusterStudy))]
public sealed class OneClusterAtATime : ICollectionFixture<ClusterStudy>;
