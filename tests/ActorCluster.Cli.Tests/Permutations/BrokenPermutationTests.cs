using System.Globalization;
using System.Text.RegularExpressions;

namespace ActorCluster.Cli.Tests;

/// <summary>
/// Permutations that are cut off in mid-run give an unbroken run's bytes. Should a run end before it can be cut off, as on a
/// very fast or a starved machine, it is tried again with twice as many.
/// </summary>
[Collection(nameof(ClusterStudy))]
public sealed partial class BrokenPermutationTests : IDisposable
{
    private const int FirstTry = 6000;

    private readonly ClusterStudy shared;
    private readonly TempFolder folder = new();

    public BrokenPermutationTests(ClusterStudy shared)
    {
        this.shared = shared;
        Costint.Run("simulate", "--subjects", "8", "--conditions", "2", "--regions", "20", "--out", folder["study"]).Succeeded();
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_killed_test_goes_on_from_what_was_done()
    {
        for (int permutations = FirstTry; ; permutations *= 2)
        {
            string[] command = Edges(permutations, "broken", "--threads", "1");
            using (var first = Costint.Start([.. command, "--progress", "json"]))
            {
                SpinWait.SpinUntil(() => first.HasExited || SomeDone().IsMatch(first.Said));
                first.Kill();
                Assert.Matches(SomeDone(), first.Said);
            }

            string said = Costint.Run(command).Succeeded().Said;

            string reused = Assert.Single(Reused().Matches(said)).Groups[1].Value;
            if (int.Parse(reused, NumberStyles.AllowThousands, CultureInfo.InvariantCulture) < permutations)
            {
                Assert.Matches(@"p_fwe [0-9.]+ ± [0-9.]+ for the", said);
                AssertSameAsUnbroken(permutations, "broken");
                return;
            }
        }
    }

    [SkippableFact]
    public void Three_nodes_share_a_test_and_one_of_them_dies()
    {
        for (int permutations = FirstTry; ; permutations *= 2)
        {
            using var cluster = new TestCluster(shared.Postgres.NewDatabase(), 3).StartAll();
            using var client = Costint.Start(Edges(permutations, "spread", "--server", cluster.Urls));
            bool AllHaveWorked() => cluster.Members(0).Count(member => member.GetProperty("units_done").GetInt64() > 0) == 3;
            cluster.Until("every node has done a part", () => client.HasExited || AllHaveWorked());
            string job = Regex.Match(client.Said, "Job ([0-9a-f]+)").Groups[1].Value;
            Assert.True(job != "", client.Said);
            int coordinator = cluster.CoordinatorOf(job);

            cluster[(coordinator + 1) % 3].Kill();
            bool wasRunning = cluster.Fraction(coordinator, job) < 1;

            cluster.Until("the client ends", () => client.HasExited);
            Assert.True(client.Wait().ExitCode == 0, client.Said + cluster.Logs);
            if (wasRunning)
            {
                AssertSameAsUnbroken(permutations, "spread");
                Assert.Contains("permutations", Costint.Run("status", job, "--server", cluster.Urls).Succeeded().Output);
                return;
            }
        }
    }

    [GeneratedRegex("\"stage\":\"permuting\",\"done\":[1-9]")]
    private static partial Regex SomeDone();

    [GeneratedRegex("([0-9,]+) of [0-9,]+ permutations are done already")]
    private static partial Regex Reused();

    private string[] Edges(int permutations, string output, params string[] more) =>
    [
        "edges", folder["study/study.csv"], "--model", "condition + (1|subject)", "--threshold", "2", "--permutations",
        $"{permutations}", "--out", folder[output], .. more,
    ];

    private void AssertSameAsUnbroken(int permutations, string output)
    {
        Costint.Run(Edges(permutations, "unbroken", "--threads", "3")).Succeeded();
        foreach (string table in (string[])["edges.csv", "components.csv"])
        {
            Assert.Equal(File.ReadAllBytes(folder[$"unbroken/{table}"]), File.ReadAllBytes(folder[$"{output}/{table}"]));
        }
    }
}
