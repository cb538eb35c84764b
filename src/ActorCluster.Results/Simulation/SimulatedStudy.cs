using System.Globalization;
using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>Writes a simulated study: a CSV matrix or table of series for each network, and their manifest.</summary>
public static class SimulatedStudy
{
    public const string Manifest = "study.csv";
    private const string Matrices = "matrices";
    private const string Series = "series";
    internal const string Ending = "_simulated.csv";
    private static readonly ResultTable Table = new(Manifest, ["file", "subject", "condition", "site"]);

    /// <summary>
    /// Replaces an earlier simulation in the folder. The manifest comes last, so it never lists an unfinished study.
    /// </summary>
    /// <exception cref="InputException">The study is past a limit, or the folder holds someone's own study.csv.</exception>
    public static void Write(
        string folder, SimulationOptions options, int? threads = null, CancellationToken cancellation = default)
    {
        Check(options);

        // A user's manifest may well have the same columns, but not our first file.
        FolderUpdate.Check(folder, new MarkedFile(Manifest, $"{FileOf("", 0, 0)},", Within: 128));
        var simulator = new NetworkSimulator(options);
        Clear(folder);
        string files = options.Series ? Series : Matrices;
        Directory.CreateDirectory(Path.Combine(folder, files));
        threads ??= Environment.ProcessorCount;
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads.Value, CancellationToken = cancellation };
        int networks = options.Subjects * options.Conditions;
        Parallel.For(0, networks, parallel, network =>
        {
            var (subject, condition) = Math.DivRem(network, options.Conditions);
            string path = Path.Combine(folder, FileOf(files, subject, condition));
            if (options.Series)
            {
                WriteSeries(path, simulator.Series(subject, condition), options.Regions);
            }
            else
            {
                WriteMatrix(path, simulator.Simulate(subject, condition));
            }
        });

        using var update = new FolderUpdate(folder);
        var manifest = update.AddTable(Table);
        for (int network = 0; network < networks; network++)
        {
            var (subject, condition) = Math.DivRem(network, options.Conditions);
            manifest.Text(FileOf(files, subject, condition)).Text(Subject(subject)).Text(Condition(condition))
                .Text($"site-{simulator.SiteOf(subject) + 1}").EndRow();
        }

        update.Commit();
    }

    /// <summary>Whether the networks come from here, which their files' names tell.</summary>
    internal static bool Made(IEnumerable<StudyNetwork> networks) => networks.Any() && networks.All(network =>
        network.File.EndsWith(Ending, StringComparison.Ordinal)
        || network.File.EndsWith(SimulatedDerivatives.Ending, StringComparison.Ordinal));

    internal static string Subject(int subject) => string.Create(CultureInfo.InvariantCulture, $"sub-{subject + 1:000}");

    private static string Condition(int condition) => $"task-{condition + 1}";

    private static string FileOf(string files, int subject, int condition) =>
        $"{files}/{Subject(subject)}_{Condition(condition)}{Ending}";

    internal static void Check(SimulationOptions options)
    {
        long networks = (long)options.Subjects * options.Conditions;
        string? problem =
            networks > InputLimits.Networks
                ? $"{networks:N0} networks are past the limit of {InputLimits.Networks:N0}. Lower --subjects or --conditions."
            : options.Sites > options.Subjects ? $"{options.Sites} sites need as many subjects. Lower --sites."
            : options.Conditions == 1 && options.LargestEffect != 0
                ? "An effect is a difference between conditions. Give --conditions 2 or more."
            : !options.Series && (options.NoiseEffect != 0 || options.LengthEffect != 0)
                ? "--noise-effect and --length-effect are of time series. Add --series."
            : null;
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }

    private static void Clear(string folder)
    {
        Directory.CreateDirectory(folder);
        File.Delete(Path.Combine(folder, Manifest));
        foreach (string files in new[] { Path.Combine(folder, Matrices), Path.Combine(folder, Series) }.Where(Directory.Exists))
        {
            Array.ForEach(Directory.GetFiles(files, "sub-*_task-*" + Ending), File.Delete);
        }
    }

    /// <summary>A row for each time point, in whole numbers around 1,000 as a scanner gives them.</summary>
    internal static void WriteSeries(string path, double[] series, int regions, char separator = ',')
    {
        int timepoints = series.Length / regions;
        double scale = 100 * Math.Sqrt(timepoints);
        using var file = new StreamWriter(path) { NewLine = "\n" };
        file.WriteLine(string.Join(separator, Enumerable.Range(1, regions).Select(region => $"region-{region}")));
        var row = new int[regions];
        for (int time = 0; time < timepoints; time++)
        {
            for (int region = 0; region < regions; region++)
            {
                row[region] = (int)Math.Round(1000 + (scale * series[(region * timepoints) + time]));
            }

            file.WriteLine(string.Join(separator, row));
        }
    }

    /// <summary>Writes the digits itself, which is several times as fast as formatting a double.</summary>
    private static void WriteMatrix(string path, ConnectivityMatrix matrix)
    {
        const int Places = NetworkSimulator.DecimalPlaces;
        double unitsInOne = Math.Round(Math.Pow(10, Places));
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16);
        var line = new byte[matrix.Regions * (Places + 4)];
        for (int a = 0; a < matrix.Regions; a++)
        {
            int used = 0;
            for (int b = 0; b < matrix.Regions; b++)
            {
                double value = a == b ? 1 : matrix[a, b];
                var lead = a == b ? "1"u8 : value < 0 ? "-0."u8 : "0."u8;
                lead.CopyTo(line.AsSpan(used));
                used += lead.Length;
                if (a != b)
                {
                    uint units = (uint)Math.Round(Math.Abs(value) * unitsInOne);
                    for (int place = Places - 1; place >= 0; place--, units /= 10)
                    {
                        line[used + place] = (byte)('0' + (units % 10));
                    }

                    used += Places;
                }

                line[used++] = (byte)(b == matrix.Regions - 1 ? '\n' : ',');
            }

            file.Write(line, 0, used);
        }
    }
}
