using ActorCluster.Networks;
using static ActorCluster.Studies.OptionTraits;
using static ActorCluster.Studies.OptionValue;

namespace ActorCluster.Studies;

/// <summary>
/// The one table of options. The command line, protocols, merges, the screening cache's key, Python's keywords and the manual's
/// reference all come from it. A row with no traits is fixed by a protocol, and is part of that key.
/// </summary>
public static class PlanOptions
{
    private const string AsWrittenHelp =
        "Go on where these checks would refuse or correct, such as levels,centring. Alone it means all";

    private const string IdColumnHelp = "The participants' id column [default: the first]";
    private const string ByOrderHelp = "Join the participants' rows to the networks in order, not by id";
    private const string SeedHelp = "Seed of every random choice [default: 1]";

    /// <summary>For every command that reads networks.</summary>
    public static ImmutableArray<PlanOption> Reading { get; } =
    [
        Input("--match", nameof(InputOptions.Match), Text("GLOB"),
            "Which files of a folder to read, by file name", Local | AfterReading),
        Input("--participants", nameof(InputOptions.Participants), FilePath,
            "A table of covariates, joined by the id in each file's name", Local | AfterReading),
        Input("--id-column", nameof(InputOptions.IdColumn), Text("NAME"), IdColumnHelp, Local | AfterReading),
        Input("--by-order", nameof(InputOptions.ByOrder), Flag, ByOrderHelp, Local | AfterReading),
        Input("--layout", nameof(InputOptions.Layout), Choice<Layout>("LAYOUT"),
            "auto, matrix, timeseries, regions-by-time, edge-list, row-per-network or column-per-network [default: auto]",
            PerSite),
        Input("--triangle", nameof(InputOptions.Triangle), Choice<TriangleOrder>("ORDER"),
            "A vector's order: upper (1-2, 1-3, 1-4), lower (1-2, 1-3, 2-3), upper-diagonal or lower-diagonal "
                + "[default: by the values]", PerSite),
        Input("--variable", nameof(InputOptions.Variable), Text("NAME"),
            "The variable of a MAT, NPZ or HDF5 file, a workbook's sheet, an edge list's measure, or a .netcc's matrix", PerSite),
        Input("--weights", nameof(InputOptions.Weights), Choice<WeightKind>("KIND").OrAuto(),
            "auto, correlation, fisher-z, strength, distance, covariance or precision [default: auto]"),
        Input("--negative", nameof(InputOptions.Negative), Choice<NegativeWeights>("RULE"),
            "For negative correlations: signed, absolute or drop [default: signed]", AfterReading),
        Input("--symmetrize", nameof(InputOptions.Symmetrize), Choice<Symmetrize>("RULE"),
            "Make a directed matrix symmetric by mean, max or min"),
        Input("--connectivity", nameof(InputOptions.Connectivity), Choice<Connectivity>("KIND"),
            "For time series: pearson or partial correlations [default: pearson]"),
        Input("--consensus", nameof(InputOptions.Consensus), Share,
            "Make a pair absent everywhere unless it is an edge in this share of the networks", AfterReading),
        Input("--connect", nameof(InputOptions.Connect), Flag,
            "Rank the maximum spanning tree first, so that no graph is in pieces", AfterReading),
        Input("--max-missing", nameof(InputOptions.MaxMissing), Share,
            "Drop a region that more than this share of networks miss [default: 0.05]", PerSite | AfterReading),
        Input("--skip-bad", nameof(InputOptions.SkipBad), Flag,
            "Exclude files that cannot be read, instead of stopping", Local | AfterReading),
        Input("--regions", nameof(InputOptions.RegionsFile), FilePath,
            "Names and coordinates: a table, or a BrainNet .node file", Local | AfterReading),
        Input("--atlas", nameof(InputOptions.Atlas), FilePath,
            "A NIfTI label image, whose regions' centres are the coordinates", Local | AfterReading),
        Input("--systems", nameof(InputOptions.Systems), Text("SOURCE"),
            "Each region's system: a column of --regions (color in a .node file), names (Schaefer's), or detect", AfterReading),
        Input("--band", nameof(InputOptions.Band), Of("LO:HI", OptionText.Band), "Keep this band of frequencies, in Hz"),
        Input("--tr", nameof(InputOptions.Tr), Number("SECONDS"), "Time between time points, for --band and events", PerSite),
        Input("--delay", nameof(InputOptions.Delay), Number("SECONDS"), "Shift events later by this much [default: 0]", PerSite),
        Input("--as-written", nameof(InputOptions.AsWritten), Checks, AsWrittenHelp, PerSite | AfterReading),
    ];

    /// <summary>For every command that integrates metrics over cost.</summary>
    public static ImmutableArray<PlanOption> Measuring { get; } =
    [
        Input("--costs", nameof(InputOptions.Costs), List("LO:HI,K,…", CostDomain.Parse, InputLimits.Domains),
            "Cost domains and single costs [default: 0:1]", AfterReading),
        Analysis("--metrics", nameof(AnalysisOptions.Metrics), MetricNames,
            "What to measure [default: global-efficiency,local-efficiency]"),
        Analysis("--nodal", nameof(AnalysisOptions.Nodal), Flag, "Also measure each region"),
        Analysis("--prior", nameof(AnalysisOptions.Prior), Of("PRIOR", Prior.Parse),
            "How levels are weighted: uniform, beta:A,B or weight-gaps [default: uniform]"),
        Analysis("--cutoffs", nameof(AnalysisOptions.Cutoffs), List("A,B", OptionText.Number),
            "Also measure at fixed weights, which mixes cost back in"),
        Analysis("--weighted-efficiency", nameof(AnalysisOptions.WeightedEfficiency), Flag, "Also measure weighted efficiency"),
        Analysis("--no-equal-noise", nameof(AnalysisOptions.NoEqualNoise), Flag,
            "Do not measure time series again at equal noise. Faster, but a finding may then be noise"),
        Analysis("--method", nameof(AnalysisOptions.Methods), ChoiceList<Estimator>(),
            "auto, exact, mc, stratified or adaptive, or several [default: auto]"),
        Analysis("--samples", nameof(AnalysisOptions.Samples), Count(1, AnalysisOptions.MaxSamples),
            "Draws for each sampled integral [default: 1000], or the most graphs for an adaptive one [default: 100000]"),
        Analysis("--target-se", nameof(AnalysisOptions.TargetSe), Number("SE"),
            "Stop sampling at this standard error, or else at --samples [adaptive default: 0.1% of the estimate]"),
        Analysis("--seed", nameof(AnalysisOptions.Seed), Seed, SeedHelp),
        Analysis("--nulls", nameof(AnalysisOptions.Nulls), Count(1, AnalysisOptions.MaxNulls),
            "Rewirings at each level of a null-normalised metric, for exact, mc and stratified [default: 20]"),
    ];

    /// <summary>For every command that fits a model, to edges too.</summary>
    public static ImmutableArray<PlanOption> Modelling { get; } =
    [
        Model("--model", nameof(ModelOptions.Model), Text("FORMULA"), "The model to test, such as \"condition + (1|subject)\""),
        Model("--term", nameof(ModelOptions.Term), Text("TERM"), "The term of interest [default: the model's first]"),
        Model("--reference", nameof(ModelOptions.References), Repeated("COLUMN=LEVEL", OptionText.References),
            "A factor's reference level [default: its first]. May be repeated"),
        Model("--where", nameof(ModelOptions.Where), Repeated("CONDITION", texts => texts.ToImmutableArray()),
            "Use only rows that meet it, such as \"motion<0.2\". May be repeated"),
        Model("--na", nameof(ModelOptions.Na), Names("A,B"), "Values that mean missing, such as -9999"),
        Model("--subject", nameof(ModelOptions.Subject), Text("COLUMN"),
            "The column of subjects [default: one named like subject or participant_id]"),
        Model("--motion", nameof(ModelOptions.Motion), Text("COLUMN"),
            "The column of head motion [default: one named like mean_fd]"),
        Model("--as-written", nameof(ModelOptions.AsWritten), Checks, AsWrittenHelp, PerSite),
    ];

    /// <summary>For the commands that test integrals.</summary>
    public static ImmutableArray<PlanOption> Comparing { get; } =
    [
        Model("--site", nameof(ModelOptions.Site), Text("COLUMN"), "Also fit the model in each site, and pool the sites"),
        Model("--by", nameof(ModelOptions.By), Text("COLUMN"), "Fit the model in each level of it, with one family over all"),
        Model("--permutations", nameof(ModelOptions.Permutations), Count(1, ModelOptions.MostPermutations),
            "Also give family-wise p values, by permuting the term"),
    ];

    /// <summary>For a model that is fitted apart from any run.</summary>
    public static ImmutableArray<PlanOption> CompareOnly { get; } =
    [
        Model("--outcome", nameof(ModelOptions.Outcome), Text("COLUMN"), "The column to test", Local),
        Model("--participants", nameof(ModelOptions.Participants), FilePath, "A table of covariates that came later", Local),
        Model("--id-column", nameof(ModelOptions.IdColumn), Text("NAME"), IdColumnHelp, Local),
        Model("--by-order", nameof(ModelOptions.ByOrder), Flag, ByOrderHelp, Local),
        Model("--seed", nameof(ModelOptions.Seed), Seed, SeedHelp),
    ];

    public static ImmutableArray<PlanOption> EdgesOnly { get; } =
    [
        Model("--min-presence", nameof(ModelOptions.MinPresence), Share,
            "Skip edges present in under this share of the networks [default: 0.8]", Local),
        Model("--costs", nameof(ModelOptions.EdgeCosts), Of("LO:HI", OptionText.OneDomain),
            "Test each edge's presence over these costs, in place of its weight", Local),
        Model("--threshold", nameof(ModelOptions.Threshold), Of("T", OptionText.Threshold),
            "The |t| or √F that the edges of a component must pass [default: 3.1]", Local),
    ];

    /// <summary>For tables with a row for each subject and a column for each region.</summary>
    public static ImmutableArray<PlanOption> CovarianceOnly { get; } =
    [
        Input("--columns", nameof(InputOptions.Columns), Text("GLOB,…"),
            "The columns that are regions [default: by their names and values]", Local | AfterReading),
    ];

    /// <summary>All that <c>run</c> takes.</summary>
    public static ImmutableArray<PlanOption> OfRun { get; } = [.. Reading, .. Measuring, .. Modelling, .. Comparing];

    public static ImmutableArray<PlanOption> OfCompare { get; } = [.. Modelling, .. Comparing, .. CompareOnly];

    public static ImmutableArray<PlanOption> OfCovariance { get; } =
    [
        .. CovarianceOnly, .. Reading.Named("--negative", "--max-missing", "--regions", "--atlas", "--systems", "--connect"),
        .. Measuring.Except(Measuring.Named("--no-equal-noise")), .. Modelling, .. Comparing.Named("--site", "--permutations"),
        .. CompareOnly.Named("--participants", "--id-column", "--by-order"),
    ];

    public static ImmutableArray<PlanOption> All { get; } = [.. OfRun, .. CovarianceOnly, .. CompareOnly, .. EdgesOnly];

    /// <summary>All that decides what is measured, and so must be the same at every site.</summary>
    public static ImmutableArray<PlanOption> Fixed { get; } = [.. Reading.Concat(Measuring).Lacking(Local | PerSite)];

    public static IEnumerable<PlanOption> Named(this IEnumerable<PlanOption> options, params string[] names) =>
        options.Where(option => names.Contains(option.Name));

    public static IEnumerable<PlanOption> Lacking(this IEnumerable<PlanOption> options, OptionTraits traits) =>
        options.Where(option => (option.Traits & traits) == None);

    private static PlanOption Input(string name, string property, OptionValue value, string help, OptionTraits traits = None) =>
        new(name, typeof(InputOptions).GetProperty(property)!, value, help, traits);

    private static PlanOption Analysis(
        string name, string property, OptionValue value, string help, OptionTraits traits = None) =>
        new(name, typeof(AnalysisOptions).GetProperty(property)!, value, help, traits);

    private static PlanOption Model(string name, string property, OptionValue value, string help, OptionTraits traits = None) =>
        new(name, typeof(ModelOptions).GetProperty(property)!, value, help, traits);
}
