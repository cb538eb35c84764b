using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Results;

/// <summary>Streams a folder's tables, each checked against run.json.</summary>
internal sealed class TableRows(string folder, RunInfo run, ImmutableArray<NetworkRow> networks) : IResultRows
{
    public const string ANetwork = "a network of this run";

    private readonly Dictionary<string, int> places = PlacesOf(run.Networks.Select(network => network.Name));
    private readonly Dictionary<string, Estimator> methods = Enum.GetValues<Estimator>().ToDictionary(OptionNames.Of);

    public static Dictionary<string, int> PlacesOf(IEnumerable<string> names)
    {
        var places = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (var (place, name) in names.Index())
        {
            places.TryAdd(name, place);
        }

        return places;
    }

    public IEnumerable<IntegralRow> Integrals() => Read(
        RunFiles.Integrals,
        least: RunFiles.IntegralsOf(run),
        (row, network) => new IntegralRow(
            network, row.Word(1), DomainOf(row), MethodOf(row, 6), row.Whole(7), row.Whole(8), row.Number(9), row.Number(10))
        {
            AtEqualNoise = AtEqualNoise(row, 11),
        });

    public IEnumerable<CurveRow> Curves() => Read(
        RunFiles.Curves,
        least: 0,
        (row, network) => new CurveRow(network, row.Word(1), row.Whole(2), row.Cost(3), row.Number(4)));

    public IEnumerable<ConvergenceRow> Convergence() => Read(
        RunFiles.Convergence,
        least: run.Analysis.TargetSe is null ? 0 : null,
        (row, network) => new ConvergenceRow(
            network, row.Word(1), CostsOf(row), MethodOf(row, 4),
            new RunningEstimate(row.Whole(5), row.Number(6), row.Number(7))));

    public IEnumerable<NodalRow> Nodal()
    {
        var regions = PlacesOf(run.Regions.Select(region => region.Name));
        return !run.Analysis.Nodal ? [] : Read(RunFiles.Nodal, least: 0, (row, network) => new NodalRow(
            network, row.Word(1), row[2].IsEmpty ? null : CostsOf(row), row.Find(4, regions, "a region of this run"),
            row.Number(5), row.Number(6))
        {
            AtEqualNoise = AtEqualNoise(row, 7),
        });
    }

    public IEnumerable<SystemRow> Systems()
    {
        if (run.Systems is not { } systems)
        {
            return [];
        }

        const string ASystem = "a system of this run";
        var numbers = PlacesOf(systems.Names);
        return Read(RunFiles.Systems, least: 0, (row, network) => new SystemRow(network, new SystemResult(
            row.Word(1), row[2].IsEmpty ? null : DomainOf(row), row.Find(4, numbers, ASystem),
            row[5].IsEmpty ? null : row.Find(5, numbers, ASystem), row.Number(6))
        {
            AtEqualNoise = AtEqualNoise(row, 7),
        }));
    }

    public IEnumerable<CutoffRow> Cutoffs() => run.Analysis.Cutoffs.IsEmpty ? [] : Read(
        RunFiles.Cutoffs,
        least: 0,
        (row, network) => new CutoffRow(network, row.Word(1), row.Number(2), row.Whole(3), row.Number(4), row.Number(5)));

    private static CostDomain CostsOf(CsvTableReader row) => new(row.Cost(2), row.Cost(3));

    private double? AtEqualNoise(CsvTableReader row, int column) =>
        run.EqualNoise && !row[column].IsEmpty ? row.Number(column) : null;

    private Estimator MethodOf(CsvTableReader row, int column) => row.Find(column, methods, "a method");

    private Domain DomainOf(CsvTableReader row)
    {
        var costs = CostsOf(row);
        return run.Domains.FirstOrDefault(domain => domain.Costs == costs) ?? throw row.Unexpected(3, "a cost of this run");
    }

    /// <param name="least">The fewest rows that a measured network has. Null if networks differ in how many they have.</param>
    private IEnumerable<T> Read<T>(ResultTable table, int? least, Func<CsvTableReader, int, T> read)
    {
        var counts = new int[networks.Length];
        foreach (var row in CsvTableReader.Read(folder, table, run.Tables, row => row))
        {
            int network = row.Find(0, places, ANetwork);
            counts[network]++;
            yield return read(row, network);
        }

        if (run.Tables is null && least is { } fewest)
        {
            RequireAlike(table, counts, fewest);
        }
    }

    // Release 1 recorded no hashes, but a table that was cut leaves a measured network with fewer rows than the others.
    private void RequireAlike(ResultTable table, int[] counts, int least)
    {
        var measured = Enumerable.Range(0, counts.Length).Where(network => networks[network].IsOk).ToList();
        int expected = measured.Select(network => counts[network]).Append(least).Max();
        if (measured.FindIndex(network => counts[network] < expected) is >= 0 and var first)
        {
            throw new InputException(
                $"{table.In(folder)} has {counts[measured[first]]:N0} of the {Wording.Count(expected, "row")} of "
                + $"{networks[measured[first]].Network.Name}. It was cut short or changed: repeat the command that wrote it.");
        }
    }
}
