using ActorCluster.Jobs;

namespace ActorCluster.Results;

/// <summary>A run's results, as a command has just written them or as a folder holds them.</summary>
public sealed class ResultFolder
{
    internal ResultFolder(
        string path, RunInfo run, ImmutableArray<string> covariates, ImmutableArray<NetworkRow> networks, IResultRows rows)
    {
        Path = path;
        Run = run;
        Networks = networks;
        Rows = rows;
        Study = new Study(run, [.. networks.Select(row => row.Network)]) { CovariateNames = covariates };
    }

    public string Path { get; }

    public RunInfo Run { get; }

    /// <summary>The study as it was screened, with its covariates under their own names.</summary>
    public Study Study { get; }

    /// <summary>In input order, the excluded and failed ones too.</summary>
    public ImmutableArray<NetworkRow> Networks { get; }

    /// <summary>Enumerating a damaged table is an <see cref="InputException"/>.</summary>
    public IResultRows Rows { get; }

    /// <summary>False for a summary and for pooled summaries, which have no rows.</summary>
    public bool HasNetworks => Run.HasNetworks;

    /// <summary>Reads run.json and networks.csv. The other tables stream each time that they are enumerated.</summary>
    /// <exception cref="InputException">It is no result folder, is damaged, or comes from a newer costint.</exception>
    public static ResultFolder Open(string path)
    {
        var run = RunFiles.Read(path);
        if (!run.HasNetworks)
        {
            return WithoutNetworks(path, run);
        }

        var (covariates, networks) = NetworksReader.Read(path, run);
        return new ResultFolder(path, run, covariates, networks, new TableRows(path, run, networks));
    }

    /// <summary>The results of a run whose tables are not to be written.</summary>
    public static ResultFolder InMemory(RunRecord run, IEnumerable<NetworkResult> results)
    {
        var info = RunInfo.Of(run);
        var values = new HeldRows(info, long.MaxValue);
        List<NetworkRow> networks = [];
        foreach (var result in results)
        {
            values.Add(result);
            networks.Add(ResultWriter.RowOf(result));
        }

        return new ResultFolder("", info, run.Study.CovariateNames, [.. networks], values);
    }

    /// <summary>All tables together, network by network: what was given to the writer.</summary>
    public IEnumerable<NetworkResult> Results() => ResultJoin.Of(this);

    internal static ResultFolder WithoutNetworks(string path, RunInfo run) => new(path, run, [], [], new HeldRows(run, 0));
}
