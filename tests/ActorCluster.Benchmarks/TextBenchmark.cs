using ActorCluster.Formats;
using ActorCluster.Testing;

namespace ActorCluster.Benchmarks;

internal sealed class TextBenchmark : IBenchmark
{
    private const int LargeRegions = 1000, SmallRegions = 40;
    private const double BudgetSeconds = 1.5;

    public string Name => "text";

    public string Description => "Reading text beside numpy.loadtxt, and screening ten times the files, on one thread";

    public void Run(string[] arguments)
    {
        using var folder = new TempFolder();
        Console.WriteLine("| Numbers | MB | costint, MB/s | numpy.loadtxt, MB/s | Ratio | With hashing and screening, MB/s |");
        Console.WriteLine("|---|---:|---:|---:|---:|---:|");
        (string Name, string Separator, Func<double, string> Format)[] forms =
        [
            ("6 decimals, tabs", "\t", value => $"{value:F6}"),
            ("17 digits, commas", ",", value => $"{value:R}"),
            ("%.18e, spaces", " ", value => $"{value:e18}".Replace("e-0", "e-").Replace("e+0", "e+")),
            ("sparse counts, commas", ",", value => $"{Math.Max(0, (int)(value * 500))}"),
        ];
        foreach (var (name, separator, format) in forms)
        {
            Compare(name, folder.Write("large.txt", Matrix(LargeRegions, 1, separator, format)), separator);
        }

        Console.WriteLine();
        Console.WriteLine($"| Files of {SmallRegions} regions | First run, s | Ratio | Second run, s |");
        Console.WriteLine("|---:|---:|---:|---:|");
        double fewest = double.NaN;
        foreach (int files in new[] { 1000, 10_000 })
        {
            for (int seed = 0; seed < files; seed++)
            {
                folder.Write($"{files}/sub-{seed}.csv", Matrix(SmallRegions, seed, ",", value => $"{value:F6}"));
            }

            double first = Timing.Best(() => ScreenAfresh(folder[$"{files}"]), 8 * BudgetSeconds);
            using var store = new TemporaryStudyStore();
            double second = Timing.Best(() => Screen(folder[$"{files}"], store), BudgetSeconds);
            Console.WriteLine(
                $"| {files:N0} | {Timing.Figure(first)} | {Timing.Figure(first / fewest)} | {Timing.Figure(second)} |");
            fewest = first;
        }
    }

    private static void Compare(string name, string path, string separator)
    {
        double last = 0, megabytes = new FileInfo(path).Length / 1e6;
        double ours = Timing.Best(() => last = ReadLast(path), BudgetSeconds);
        double whole = Timing.Best(() => ScreenAfresh(path), BudgetSeconds);
        string python = Environment.GetEnvironmentVariable("COSTINT_PYTHON") ?? "python3";
        string script = Path.Combine(AppContext.BaseDirectory, "Peers", "loadtxt.py");
        var peer = Array.ConvertAll(ChildProcess.Run(python, script, path, separator).Succeeded().Output.Split(' '),
            double.Parse);
        if (peer[1] != last)
        {
            throw new InvalidOperationException($"numpy read {peer[1]} where costint read {last}.");
        }

        double[] figures = [megabytes, megabytes / ours, megabytes / peer[0], peer[0] / ours, megabytes / whole];
        Console.WriteLine($"| {name} | {string.Join(" | ", figures.Select(Timing.Figure))} |");
    }

    /// <summary>From a path to a table of doubles, which is what numpy.loadtxt does.</summary>
    private static double ReadLast(string path)
    {
        using var content = InputFile.Unpack(InputFile.Open(path));
        return FileFormats.Of(content).Read(content, new InputOptions())
            .Select(grid => grid[grid.Rows - 1, grid.Columns - 2]).Single();
    }

    private static void ScreenAfresh(string input)
    {
        using var store = new TemporaryStudyStore();
        Screen(input, store);
    }

    private static void Screen(string input, IStudyStore store) =>
        StudyLoader.Load(new InputOptions { Inputs = [input], Costs = [] }, store, 1, CancellationToken.None);

    private static string Matrix(int regions, int seed, string separator, Func<double, string> format)
    {
        var random = new Random(seed);
        var cells = new string[regions][];
        for (int row = 0; row < regions; row++)
        {
            cells[row] = new string[regions];
            for (int column = 0; column <= row; column++)
            {
                cells[row][column] = cells[column][row] = format(column == row ? 1 : random.NextDouble() - 0.5);
            }
        }

        return string.Concat(cells.Select(row => string.Join(separator, row) + "\n"));
    }
}
