using ActorCluster.Reports;
using static ActorCluster.Cli.Tests.EdgeStudy;

namespace ActorCluster.Cli.Tests;

public sealed class EdgesCommandTests
{
    private const string Paired = "condition + (1|subject)";

    [Fact]
    public void A_protocol_gives_the_model_and_its_reference()
    {
        using var folder = new TempFolder();
        var sites = TestSites.Simulated(folder["study"]);
        string[] model = ["--model", sites.Model, "--reference", "condition=task-2"];
        Costint.Run("check", sites.Whole, "--write-coverage", folder["coverage.json"]).Succeeded();
        Costint.Run(["protocol", folder["coverage.json"], .. model, "--out", folder["protocol.json"]]).Succeeded();

        Costint.Run("edges", sites.Whole, "--protocol", folder["protocol.json"], "--out", folder["agreed"]).Succeeded();
        Costint.Run(["edges", sites.Whole, .. model, "--out", folder["given"]]).Succeeded();

        Assert.Equal(File.ReadAllText(folder["given/edges.csv"]), File.ReadAllText(folder["agreed/edges.csv"]));
    }

    [Fact]
    public void Both_kinds_of_network_follow_their_definitions_on_Fisher_z()
    {
        // The pair 1–2 is strong throughout, and 3–5 only in the task.
        using var study = new EdgeStudy(Correlation);
        study.Run(Paired).Succeeded();
        double[] Z(int condition, (int, int) pair) => [.. study.Values(condition, pair).Select(Math.Atanh)];

        // With two conditions in each subject, F is the square of the paired t.
        var tests = study.Table("edges.csv");
        Assert.Equal(
            Pairs.Select(pair => $"condition {pair.A + 1} {pair.B + 1}"), tests.Select(row => $"{row[0]} {row[1]} {row[2]}"));
        foreach (var (pair, row) in Pairs.Zip(tests))
        {
            double[] change = [.. Z(1, pair).Zip(Z(0, pair), (task, rest) => task - rest)];
            Assert.Equal(1, Number(row[3]) / (Subjects * Math.Pow(change.Average() / Sd(change), 2)), 1e-5);
            Assert.Equal(Subjects - 1, Number(row[5]), 1e-3);
        }

        var planted = Assert.Single(tests, row => Number(row[7]) < 0.001);
        Assert.Equal(("3", "5"), (planted[1], planted[2]));
        Assert.Equal(1, Number(planted[7]) / (15 * Number(planted[6])), 1e-12);
        var matrix = study.BrainNet("differential-condition.edge");
        Assert.Equal([Number(planted[3]), Number(planted[3]), 0], [matrix[2][4], matrix[4][2], matrix[0][1]]);

        double[] all = [.. Pairs.SelectMany(pair => Z(0, pair).Concat(Z(1, pair)))];
        var means = study.Table("mean_edges.csv");
        Assert.Equal(["rest 1 2", "task 1 2", "task 3 5"], means.Select(row => $"{row[0]} {row[1]} {row[2]}"));
        Assert.Equal(Z(1, (2, 4)).Average(), Number(means[2][3]), 1e-12);
        Assert.Equal((Z(1, (2, 4)).Average() - all.Average()) / (Sd(all) / Math.Sqrt(Subjects)), Number(means[2][4]), 1e-10);
        Assert.Equal(Number(means[2][4]), study.BrainNet("mean-task.edge")[4][2]);
    }

    [Fact]
    public void Rare_and_constant_edges_are_skipped_and_an_absent_one_counts_as_zero()
    {
        // Of 24 networks, 20 are just over 80% and 19 just under.
        using var study = new EdgeStudy((subject, condition, pair, noise) => pair switch
        {
            12 when (2 * subject) + condition < 4 => 0,
            13 when (2 * subject) + condition < 5 => 0,
            14 => 7,
            _ => (pair == 12 ? 100 : 5) + noise,
        });
        string said = study.Run(Paired).Succeeded().Said;
        Assert.Equal(["2", "5", "6"], study.Table("edges.csv").Where(row => row[1] == "1").Select(row => row[2]));
        Assert.Equal(study.Values(0, (0, 1)).Average(), Number(study.Table("mean_edges.csv")[0][3]), 1e-12);
        Assert.Contains("(--min-presence): 1 of 15", said);
        Assert.Contains("between 1 and 4. The outcome is constant", said);

        study.Run(Paired, "--min-presence", "0.5").Succeeded();
        Assert.Equal(14, study.Table("edges.csv").Length);
    }

    [Fact]
    public void A_second_run_replaces_the_first_runs_files_and_keeps_the_users()
    {
        using var study = new EdgeStudy(Correlation, "../a", "=A 1");
        string regions = study.Folder.Write(
            "regions.csv", "name,x,y,z\n" + string.Concat(Enumerable.Range(1, 6).Select(i => $"Left {i},{i},-2.5,0\n")));
        study.Run(Paired, "--regions", regions).Succeeded();
        string[] Files() =>
            [.. Directory.GetFiles(study.Folder["out/brainnet"]).Select(Path.GetFileName).Order(StringComparer.Ordinal)];
        Assert.Equal(
            ["differential-condition.edge", "mean-.._a.edge", "mean-_A_1.edge", "regions.node", "signed-condition.edge"],
            Files());
        Assert.Equal("1\t-2.5\t0\t1\t1\tLeft.1", File.ReadLines(study.Folder["out/brainnet/regions.node"]).First());
        Assert.Contains("\n'=A 1,Left 1,Left 2,", File.ReadAllText(study.Folder["out/mean_edges.csv"]));

        study.Folder.Write("out/brainnet/mine.edge", "0");
        Assert.Contains("no mean network", study.Run("age + (1|subject)", "--where", "age>21").Succeeded().Said);
        Assert.Equal(["differential-age.edge", "mine.edge", "signed-age.edge"], Files());
        Assert.Equal(20, EdgeTables.Read(study.Folder["out"]).Record.Networks);
    }

    [Fact]
    public void Bad_usage_exits_2_and_changes_nothing()
    {
        using var study = new EdgeStudy(Correlation);
        void Refused(Outcome outcome, string words)
        {
            Assert.Equal(2, outcome.ExitCode);
            Assert.Contains(words, outcome.Error);
        }

        Refused(study.Run("conditon"), "condition");
        Refused(study.Run(Paired, "--min-presence", "80"), "0.8");
        Assert.False(Directory.Exists(study.Folder["out"]));

        string own = study.Folder.Write("out/edges.csv", "from,to,weight\n");
        Refused(study.Run(Paired), "--out");
        Assert.Equal("from,to,weight\n", File.ReadAllText(own));
    }

    [Fact]
    public void Threads_change_no_byte()
    {
        using var folder = new TempFolder();
        Costint.Run("simulate", "--subjects", "6", "--regions", "40", "--out", folder["study"]).Succeeded();
        string Tables(string threads)
        {
            Costint.Run("edges", folder["study/study.csv"], "--model", Paired, "--threads", threads, "--out", folder[threads])
                .Succeeded();
            return string.Concat(
                new[] { "edges.csv", "mean_edges.csv" }.Select(name => File.ReadAllText(folder[$"{threads}/{name}"])));
        }

        Assert.Equal(Tables("1"), Tables("5"));
    }

    private static double Correlation(int subject, int condition, int pair, double noise) =>
        Math.Tanh((0.02 * subject) + (0.05 * noise) - 0.1 + (pair == 12 || (pair, condition) == (35, 1) ? 1 : 0));

    private static double Sd(double[] values) =>
        Math.Sqrt(values.Sum(value => Math.Pow(value - values.Average(), 2)) / (values.Length - 1));
}
