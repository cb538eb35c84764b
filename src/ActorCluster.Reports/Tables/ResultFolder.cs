using ActorCluster.Formats;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Reports;

/// <summary>
/// Reads back what <see cref="ResultWriter"/> wrote. Only run.json and networks.csv are held; the other tables stream each time
/// that they are enumerated. A damaged file is an <see cref="InputException"/>.
/// </summary>
public sealed class ResultFolder
{
    private readonly Dictionary<string, int> networkIndex;
    private readonly Dictionary<string, Estimator> methods = Enum.GetValues<Estimator>().ToDictionary(OptionNames.Of);

    private ResultFolder(string path)
    {
        Path = path;
        Run = RunFile.Read(path);
        networkIndex = IndexOf(Run.Networks.Select(network => network.Name));
        (var covariates, Networks) = HasNetworks ? ReadNetworks() : ([], []);
        Study = new Study
        {
            Regions = Run.Regions,
            DroppedRegions = Run.DroppedRegions,
            RegionOrders = Run.RegionOrders,
            Weighting = Run.Weighting,
            Domains = Run.Domains,
            SparsestNetwork = Run.SparsestNetwork,
            CovariateNames = covariates,
            Networks = [.. Networks.Select(row => row.Network)],
            Decisions = Run.Decisions,
            Warnings = Run.Warnings,
        };
    }

    public string Path { get; }

    public RunInfo Run { get; }

    /// <summary>The study as it was screened, with its covariates under their own names.</summary>
    public Study Study { get; }

    /// <summary>In input order, the excluded and failed ones too.</summary>
    public ImmutableArray<NetworkRow> Networks { get; }

    /// <summary>False for a summary and for pooled summaries, whose tables here are all empty.</summary>
    public bool HasNetworks => Run.Kind is not (FolderKind.Summary or FolderKind.Pooled);

    /// <exception cref="InputException">It is no result folder, is damaged, or comes from a newer costint.</exception>
    public static ResultFolder Open(string path) => new(path);

    public IEnumerable<IntegralRow> Integrals() => Read(ResultTable.Integrals, row => new IntegralRow(
        NetworkOf(row), row.Word(1), DomainOf(row), MethodOf(row, 6), row.Whole(7), row.Whole(8), row.Number(9), row.Number(10)));

    public IEnumerable<CurveRow> Curves() =>
        Read(ResultTable.Curves, row => new CurveRow(NetworkOf(row), row.Word(1), row.Whole(2), row.Cost(3), row.Number(4)));

    public IEnumerable<ConvergenceRow> Convergence() => Read(ResultTable.Convergence, row => new ConvergenceRow(
        NetworkOf(row), row.Word(1), CostsOf(row), MethodOf(row, 4),
        new RunningEstimate(row.Whole(5), row.Number(6), row.Number(7))));

    /// <summary>Empty unless the run had <c>--nodal</c>.</summary>
    public IEnumerable<NodalRow> Nodal()
    {
        var regions = IndexOf(Run.Regions.Select(region => region.Name));
        return !Run.Analysis.Nodal ? [] : Read(ResultTable.Nodal, row => new NodalRow(
            NetworkOf(row), row.Word(1), CostsOf(row), Find(regions, row, 4, "a region of this run"),
            row.Number(5), row.Number(6)));
    }

    /// <summary>Empty unless the run had <c>--cutoffs</c>.</summary>
    public IEnumerable<CutoffRow> Cutoffs() => Run.Analysis.Cutoffs.IsEmpty ? [] : Read(ResultTable.Cutoffs, row => new CutoffRow(
        NetworkOf(row), row.Word(1), row.Number(2), row.Whole(3), row.Number(4), row.Number(5)));

    /// <summary>All tables together, network by network: what was given to the writer.</summary>
    public IEnumerable<NetworkResult> Results() => ResultJoin.Of(this);

    private static Dictionary<string, int> IndexOf(IEnumerable<string> names)
    {
        var index = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (var (position, name) in names.Index())
        {
            index.TryAdd(name, position);
        }

        return index;
    }

    private static T Find<T>(Dictionary<string, T> known, CsvTableReader row, int column, string wanted) =>
        known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(row[column], out var found) ? found
            : throw row.Unexpected(column, wanted);

    private static CostDomain CostsOf(CsvTableReader row) => new(row.Cost(2), row.Cost(3));

    private int NetworkOf(CsvTableReader row) => Find(networkIndex, row, 0, "a network of this run");

    private Estimator MethodOf(CsvTableReader row, int column) => Find(methods, row, column, "a method");

    private Domain DomainOf(CsvTableReader row)
    {
        var costs = CostsOf(row);
        return Run.Domains.FirstOrDefault(domain => domain.Costs == costs) ?? throw row.Unexpected(3, "a cost of this run");
    }

    private IEnumerable<T> Read<T>(ResultTable table, Func<CsvTableReader, T> read)
    {
        if (HasNetworks)
        {
            using var reader = new CsvTableReader(table.In(Path));
            foreach (var row in reader.Rows(table.Columns, read))
            {
                yield return row;
            }
        }
    }

    private (ImmutableArray<string> Covariates, ImmutableArray<NetworkRow> Rows) ReadNetworks()
    {
        var table = ResultTable.NetworksOf(Run.Analysis);
        using var reader = new CsvTableReader(table.In(Path));
        var rows = new NetworkRow?[Run.Networks.Length];
        foreach (var (index, row) in reader.Rows(table.Columns, row => (NetworkOf(row), ReadNetwork(row, table.Columns.Length))))
        {
            rows[index] = rows[index] is null ? row : throw reader.Unexpected(0, "a new network");
        }

        if (Array.IndexOf(rows, null) is >= 0 and var lost)
        {
            throw new InputException(
                $"{table.In(Path)} has no row for {Run.Networks[lost].Name}. Repeat the command that wrote it. "
                + "To leave networks out of a comparison, use --where.");
        }

        var headers = table.HeadersOf(Run.Covariates);
        var covariates = reader.Header.Skip(table.Columns.Length)
            .Select(header => headers.IndexOf(header) is >= 0 and var known ? Run.Covariates[known] : header);
        return ([.. covariates], [.. rows.OfType<NetworkRow>()]);
    }

    private NetworkRow ReadNetwork(CsvTableReader row, int firstCovariate)
    {
        var origin = Run.Networks[NetworkOf(row)];
        string status = row[1] is "ok" or "excluded" or "failed"
            ? row.Word(1)
            : throw row.Unexpected(1, "ok, excluded or failed");
        var network = new StudyNetwork
        {
            Name = origin.Name,
            File = origin.File,
            FileHash = origin.FileHash,
            MatrixHash = origin.MatrixHash,
            RegionOrder = origin.RegionOrder,
            Exclusion = status == "excluded" ? row.Text(2) : null,
            Timepoints = row[4].IsEmpty ? null : row.Whole(4),
            Profile = row[5].IsEmpty ? null : new NetworkProfile(row.Whole(5), row.Whole(6), row.Number(7)),
            Covariates = [.. Enumerable.Range(firstCovariate, row.Header.Length - firstCovariate).Select(row.Word)],
        };
        double? efficiency = Run.Analysis.WeightedEfficiency && !row[8].IsEmpty ? row.Number(8) : null;
        return new NetworkRow(network, status == "failed" ? row.Text(2) : null, efficiency);
    }
}
