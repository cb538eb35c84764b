using System.Runtime.InteropServices;
using System.Text;
using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

/// <summary>The whole command on a study that is several times the memory that it may use.</summary>
internal sealed class EdgeScaleBenchmark : IBenchmark
{
    private const int NetworksInFile = 50;
    private const int Permutations = 48;

    public string Name => "edge-scale";

    public string Description => "Time, memory and disk of edges --permutations on a large study: [NETWORKS REGIONS]";

    public void Run(string[] arguments)
    {
        var (networks, regions) =
            arguments is [var many, var size] ? (int.Parse(many, null), int.Parse(size, null)) : (10_000, 400);
        var random = new Random(1);
        using var folder = new TempFolder();
        foreach (var (file, some) in Enumerable.Range(0, networks).Chunk(NetworksInFile).Index())
        {
            folder.Write($"study/{file}.npy", Triangles(some.Length, regions * (regions - 1) / 2, random));
        }

        var rows = Enumerable.Range(0, networks).Select(row => $"p{row},g{row % 2},{random.Next(18, 80)},{random.Next(1000)}");
        var running = Task.Run(() => WholeRun.OfTool(
            "edges", folder["study"], "--layout", "row-per-network", "--triangle", "upper", "--weights", "fisher-z",
            "--participants", folder.Write("people.csv", string.Join('\n', rows.Prepend("name,group,age,motion"))), "--by-order",
            "--model", "group + age + motion", "--permutations", $"{Permutations}", "--out", folder["out"]));
        long temporary = 0;
        while (!running.Wait(TimeSpan.FromSeconds(1)))
        {
            temporary = Math.Max(temporary, TemporaryBytes(folder["out"]));
        }

        Console.WriteLine("| Networks | Regions | Permutations | Seconds | Peak MB | Temporary MB |\n|--:|--:|--:|--:|--:|--:|");
        Console.WriteLine($"| {networks:N0} | {regions:N0} | {Permutations} | {running.Result} | {temporary / 1e6:N0} |");
    }

    // The tool's temporary files have no name, so they are found among the open files of the process that writes this folder.
    private static long TemporaryBytes(string output)
    {
        const string Sizes = """
            for p in $(pgrep -f -- "--out $1"); do
              find /proc/$p/fd -lname '*(deleted)' ! -lname '/memfd*' -exec stat -L -c %b {} +
            done
            """;
        string sizes = ChildProcess.Run("sh", "-c", Sizes, "sh", output).Output;
        return sizes.Split('\n', StringSplitOptions.RemoveEmptyEntries).Sum(blocks => 512 * long.Parse(blocks, null));
    }

    // NumPy's format, with a network of noise in each row.
    private static byte[] Triangles(int networks, int pairs, Random random)
    {
        const int HeaderLength = 118;
        string header = $"{{'descr': '<f4', 'fortran_order': False, 'shape': ({networks}, {pairs}), }}";
        var values = new float[networks * pairs];
        foreach (ref float value in values.AsSpan())
        {
            value = random.NextSingle() - 0.3f;
        }

        return
        [
            0x93, .. "NUMPY"u8, 1, 0, HeaderLength, 0, .. Encoding.ASCII.GetBytes(header.PadRight(HeaderLength - 1) + "\n"),
            .. MemoryMarshal.AsBytes(values.AsSpan()),
        ];
    }
}
