using System.Globalization;

namespace ActorCluster.Formats.Tests;

/// <summary>Damaged files give a study or a clear error. Set COSTINT_MUTATIONS to try more than CI does of each form.</summary>
public sealed class MutationTests : Bench
{
    private const long MostBytesAllocated = 400 << 20;

    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("COSTINT_MUTATIONS") ?? "150",
        CultureInfo.InvariantCulture);
    private static readonly long[] FalseSizes = [0, 1, -1, 3, 4096, 65_536, 10_000_000, int.MaxValue, int.MinValue,
        uint.MaxValue, long.MaxValue];
    private static readonly string[] Slips = ["\"", ",", ";", "\n", "\t", " ", "#", "NaN", "Inf", "e999", "-", ".", "x",
        "99999999999", "\n,,,,,,,\n"];

    public static TheoryData<string> Forms => [.. MatrixForms.Own.Keys];

    [Theory]
    [MemberData(nameof(Forms))]
    public Task A_damaged_network_never_crashes_hangs_or_takes_much_memory(string form) => Survives(
        seed => MatrixForms.Own[form](seed % 2 == 0 ? Sample.Correlations(seed, 3 + (seed % 5))
            : Sample.Counts(seed, 3 + (seed % 5))),
        (file, seed) => new InputOptions
        {
            Inputs = [file],
            Layout = seed % 4 == 0 ? (Layout)(seed / 4 % 7) : Layout.Auto,
            Symmetrize = seed % 7 == 0 ? Symmetrize.Mean : Symmetrize.None,
        });

    [Theory]
    [InlineData("Lower vectors, rows under pairs")]
    [InlineData("UpperDiagonal vectors, rows led by a number")]
    [InlineData("Whole vectors, columns beside pairs")]
    [InlineData("Upper vectors, columns in MAT")]
    [InlineData("a long table, numbers")]
    [InlineData("a long table, words, with more columns")]
    [InlineData("matrices, pandas' two levels")]
    [InlineData("matrices, a connectogram")]
    [InlineData("series by region labelled both ways, atlas numbers")]
    public Task Nor_does_a_damaged_study(string name) => Survives(
        seed =>
        {
            double[][,] series = [.. Enumerable.Range(0, 3).Select(subject => Sample.Signals(seed, subject, 10, 4 + (seed % 3)))];
            return StudyForms.All[name].Write(series, Array.ConvertAll(series, Sample.Pearson)).First();
        },
        (file, seed) => new InputOptions { Inputs = [file], Layout = seed % 2 == 0 ? StudyForms.All[name].Layout : Layout.Auto });

    [Theory]
    [InlineData("manifest", "My study\nfile;events;network;age\nseries.csv;events.tsv;a;1,5\nseries.csv;;\"b;c\";2\n")]
    [InlineData("events.tsv", "onset\tduration\ttrial_type\n0\t20\ta\n20.5\t30\tb\n")]
    [InlineData("participants", "id,age,session\nseries,3,1\nsub-02,\"4\",2\n")]
    [InlineData("regions", "# nodes\n1 2 3 1 1 A\n4 5 6 1 1 B\n7 8 9 1 1 C\n1 5 9 2 2 D\n")]
    public Task Nor_does_a_damaged_table(string role, string text)
    {
        Folder.Write("series.csv", Sample.Series(1, 30, 4).Text());
        Folder.Write("events.tsv", "onset\tduration\ttrial_type\n0\t20\ta\n");
        string study = Folder.Write("study.csv", $"file,events\nseries.csv,{(role == "events.tsv" ? "damaged" : "")}\n");
        return Survives(_ => MatrixForms.Utf8(text), (file, _) => new InputOptions
        {
            Inputs = [role == "manifest" ? file : study],
            Participants = role == "participants" ? file : null,
            RegionsFile = role == "regions" ? file : null,
            Tr = 2,
        });
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        int at = random.Next(random.Next(2) == 0 ? bytes.Length : Math.Min(bytes.Length, 250));
        var size = BitConverter.GetBytes(FalseSizes[random.Next(FalseSizes.Length)])[..(4 << random.Next(2))];
        byte[] With(int start, int removed, byte[] inserted) => [.. bytes[..start], .. inserted, .. bytes.Skip(start + removed)];
        return bytes.Length == 0 ? bytes : random.Next(6) switch
        {
            0 => bytes[..at],
            1 => With(at, 1, [(byte)(bytes[at] ^ (1 << random.Next(8)))]),
            2 => With(at, 1, [(byte)random.Next(256)]),
            3 => With(at & ~3, size.Length, random.Next(2) == 0 ? size : [.. size.Reverse()]),
            4 => With(at, random.Next(30), []),
            _ => With(at, random.Next(3), MatrixForms.Utf8(Slips[random.Next(Slips.Length)])),
        };
    }

    private Task Survives(Func<int, byte[]> write, Func<string, int, InputOptions> options) => Task.Run(() =>
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            var bytes = Enumerable.Range(0, random.Next(1, 4)).Aggregate(write(seed), (damaged, _) => Mutate(damaged, random));
            string file = Folder.Write("damaged", bytes);
            long before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(
                () => StudyLoader.Load(options(file, seed) with { Costs = [] }, this, 1, CancellationToken.None));
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(error is null or InputException, $"Seed {seed}, bytes {Convert.ToBase64String(bytes)}: {error}");
            Assert.True(allocated < MostBytesAllocated, $"Seed {seed} allocated {allocated:N0} bytes.");
        }
    }).WaitAsync(TimeSpan.FromSeconds(300 + Rounds));
}
