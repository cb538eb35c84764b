using System.Diagnostics;
using System.Globalization;
using ActorCluster.Cluster;
using ActorCluster.Jobs;
using ActorCluster.Networks;
using Xunit.Abstractions;

namespace ActorCluster.Workflows.Tests;

/// <summary>
/// A result folder with one flipped bit, one zeroed page or one cut in its store or a table. Whatever is then asked of it gives
/// the bytes that the sound folder gives, or an error that names the file. COSTINT_DAMAGES sets the number of seeds.
/// </summary>
public sealed class SeededDamageTests(SmallStudy study, ITestOutputHelper log) : IClassFixture<SmallStudy>
{
    private const int PageBytes = 8192;

    private static readonly string[] Commands = ["compare", "run", "more"];

    [Fact]
    public async Task Every_damage_gives_the_right_bytes_or_a_clear_error()
    {
        int seeds = int.Parse(Environment.GetEnvironmentVariable("COSTINT_DAMAGES") ?? "20", CultureInfo.InvariantCulture);
        using var sound = Copy();
        var expected = Commands.Select(command => Run(command, sound, _ => { })).ToList();
        var outcomes = new SortedDictionary<string, int>();
        var longest = TimeSpan.Zero;
        for (int seed = 0; seed < seeds; seed++)
        {
            using var folder = Copy();
            string damage = $"Seed {seed}, {Damage(folder, new Random(seed), out string file)} in {file}";
            var clock = Stopwatch.StartNew();
            string outcome = await Task.Run(() => Judge(folder, file, expected, damage)).WaitAsync(TimeSpan.FromMinutes(3));
            outcome = $"{(file == LocalHost.FileName ? "store" : "table")}: {outcome}";
            outcomes[outcome] = outcomes.GetValueOrDefault(outcome) + 1;
            longest = clock.Elapsed > longest ? clock.Elapsed : longest;
        }

        log.WriteLine($"{string.Join("; ", outcomes)}. The longest took {longest.TotalSeconds:F1} s for all three commands.");
    }

    private static string Damage(TempFolder folder, Random random, out string file)
    {
        string[] tables =
            [.. Directory.GetFiles(folder["results"], "*.csv").Select(Path.GetFileName).Order(StringComparer.Ordinal)];
        file = random.Next(5) == 0 ? tables[random.Next(tables.Length)] : LocalHost.FileName;
        string path = folder[$"results/{file}"];
        byte[] bytes = File.ReadAllBytes(path);

        // Much of a database is unused and zero, where damage would prove nothing.
        int[] used = [.. Enumerable.Range(0, bytes.Length).Where(index => bytes[index] != 0)];
        int place = used[random.Next(used.Length)];
        int page = place - (place % PageBytes);
        string kind = random.Next(10) switch { < 6 => "a flipped bit", < 9 => "a zeroed page", _ => "a cut" };
        switch (kind)
        {
            case "a flipped bit":
                bytes[place] ^= (byte)(1 << random.Next(8));
                break;
            case "a zeroed page":
                bytes.AsSpan(page, Math.Min(PageBytes, bytes.Length - page)).Clear();
                break;
            default:
                bytes = bytes[..(Array.LastIndexOf(bytes, (byte)'\n', place) + 1)];
                break;
        }

        File.WriteAllBytes(path, bytes);
        return $"{kind} at {place}";
    }

    private string Judge(TempFolder folder, string file, List<Dictionary<string, string>> expected, string damage)
    {
        string outcome = "right";
        foreach (var (command, tables) in Commands.Zip(expected))
        {
            try
            {
                bool warned = false;
                var written = Run(command, folder, told => warned |= told is Warning warning && IsOfDamage(warning));
                Assert.True(!tables.Except(written).Any(), $"{damage}: {command} gave other bytes.");
                outcome = warned && outcome == "right" ? "right, with a warning" : outcome;
            }
            catch (Exception error) when (error is not Xunit.Sdk.XunitException)
            {
                bool isClear =
                    error is InputException or StoreException && error.Message.Contains(file, StringComparison.Ordinal);
                Assert.True(isClear, $"{damage}: {command} ended with {error}");
                outcome = "an error";
            }
        }

        return outcome;
    }

    private static bool IsOfDamage(Warning warning) =>
        warning.Message.Contains("damaged", StringComparison.Ordinal)
        || warning.Message.Contains("lost", StringComparison.Ordinal);

    /// <summary>Returns the tables that are then there. "more" asks for a new measure, so every matrix is read.</summary>
    private Dictionary<string, string> Run(string command, TempFolder folder, Action<WorkflowEvent> tell)
    {
        string target = folder[command == "compare" ? "compared" : "results"];
        if (command == "more")
        {
            var analysis = new AnalysisOptions { Methods = [Estimator.Exact, Estimator.Mc], Nodal = true, Cutoffs = [0.3, 0.4] };
            new RunWorkflow(new Plan(study.Input, analysis), new WorkflowContext(tell) { Threads = 1 }).LocallyAsync(target)
                .GetAwaiter().GetResult();
        }
        else
        {
            study.Run(command, target, tell, source: folder["results"]);
        }

        return Directory.GetFiles(target, "*.csv").ToDictionary(Path.GetFileName, File.ReadAllText);
    }

    private TempFolder Copy()
    {
        var folder = new TempFolder();
        study.CopyResults(folder["results"]);
        File.Copy(Path.Combine(study.Results, LocalHost.FileName), folder[$"results/{LocalHost.FileName}"]);
        return folder;
    }
}
