using ActorCluster.Jobs;

namespace ActorCluster.Results;

/// <summary>
/// Decides what may leave a site. Every record is built anew from the members that are allowed, so one that is added later stays
/// at home until it is named here. Reasons, decisions and warnings never leave, since they quote files, cells and covariates.
/// </summary>
internal static class Redaction
{
    public const string Reason = "The reason stays at the site.";

    public static InputOptions? Of(InputOptions? input)
    {
        var leaving = PlanOptions.Fixed.Where(option => option.Name != "--systems")
            .Concat(PlanOptions.Reading.Named("--max-missing", "--tr", "--delay", "--as-written"));
        return input is null ? null : Plan.Default.Taking(leaving, Plan.Default with { Input = input }).Input;
    }

    public static Agreement? Of(Agreement? agreement) => agreement is null ? null : agreement with { Own = null };

    /// <summary>What was measured and how, with no word of any network.</summary>
    public static RunRecord WithoutNetworks(ResultFolder folder, FolderKind kind)
    {
        var study = new Study(new StudyFacts(shared: folder.Study, regionOrders: []), networks: [])
        {
            DroppedRegions = [.. folder.Study.DroppedRegions.Select(region => new DroppedRegion(region.Name, Reason))],
        };
        var run = folder.Run;
        return new RunRecord(study, run.Analysis)
        {
            Kind = kind,
            Input = Of(run.Input),
            Protocol = Of(run.Protocol),
            Simulated = run.Simulated,
        };
    }

    /// <summary>The same with its networks, and only the given columns of their covariates.</summary>
    public static RunRecord WithNetworks(ResultFolder folder, int[] covariates)
    {
        var study = folder.Study;
        var names = WithoutFolders(study.Networks);
        var networks = study.Networks.Select((network, index) => new StudyNetwork
        {
            Name = names[index],
            File = "",

            // The hash tells nothing of the values, and lets a merge see the same network twice.
            MatrixHash = network.MatrixHash,
            Exclusion = network.Exclusion is null ? null : Reason,
            Timepoints = network.Timepoints,
            Profile = network.Profile,
            Noise = network.Noise,
            NoiseSet = network.NoiseSet,
            Covariates = [.. covariates.Select(column => network.Covariates[column])],
        });
        var run = WithoutNetworks(folder, FolderKind.Export);
        return run with
        {
            Part = folder.Run.Part,
            Study = run.Study with
            {
                RegionOrders = [[.. Enumerable.Range(0, study.Regions.Length)]],
                CovariateNames = [.. covariates.Select(column => study.CovariateNames[column])],
                Networks = [.. networks],
                SparsestNetwork = names.Where((_, index) => study.Networks[index].Name == study.SparsestNetwork).FirstOrDefault(),
            },
        };
    }

    public static NetworkResult WithoutRegions(NetworkResult result) => result with
    {
        Integrals = [.. result.Integrals.Select(each => each with { NodalEstimates = [], NodalErrors = [], NodalAtEqualNoise = [] })],
        Regional = [],
        Systems = [.. result.Systems.Where(system => system.Metric == StudySystems.Density)],
    };

    /// <summary>A name may hold the folders that tell two files apart. A number takes their place.</summary>
    private static string[] WithoutFolders(ImmutableArray<StudyNetwork> networks)
    {
        static string Last(string name) => name[(name.AsSpan().LastIndexOfAny('/', '\\') + 1)..];
        var names = new UniqueNames(networks.Select(network => network.Name));
        return [.. networks.Select(network => network.Name).Select(name => Last(name) == name ? name : names.Claim(Last(name)))];
    }
}
