using System.CommandLine;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Cli;

/// <summary>What to measure on each network, and how.</summary>
internal sealed class AnalysisOptionSet
{
    private readonly Option<string[]?> metrics = Parsed.Option<string[]?>(
        "--metrics", "A,B", "What to measure [default: global-efficiency,local-efficiency]",
        text => [.. Parsed.Items(text).Select(MetricNamed).Distinct()]);

    private readonly Option<bool> nodal = new("--nodal") { Description = "Also measure each region" };

    private readonly Option<Prior?> prior =
        Parsed.Option<Prior?>(
            "--prior",
            "PRIOR",
            "How levels are weighted: uniform, beta:A,B or weight-gaps [default: uniform]",
            text => Prior.Parse(text));

    private readonly Option<double[]?> cutoffs = Parsed.Option<double[]?>(
        "--cutoffs", "A,B", "Also measure at fixed weights, which mixes cost back in",
        text => [.. Parsed.Items(text).Select(Parsed.Number).Distinct()]);

    private readonly Option<bool> weightedEfficiency =
        new("--weighted-efficiency") { Description = "Also measure weighted efficiency" };

    private readonly Option<Estimator[]?> methods = Parsed.Option<Estimator[]?>(
        "--method",
        "A,B",
        "auto, exact, mc, stratified or adaptive (the fastest for metrics that are sampled), or several [default: auto]",
        text => [.. Parsed.Items(text).Select(OptionNames.Parse<Estimator>).Distinct()]);

    private readonly Option<int?> samples = Parsed.Count(
        "--samples",
        "Draws for each sampled integral [default: 1000], or the most graphs for an adaptive one [default: 100000]",
        1,
        AnalysisOptions.MaxSamples);

    private readonly Option<double?> targetSe =
        Parsed.Option<double?>(
            "--target-se",
            "SE",
            "Stop sampling at this standard error, or else at --samples [adaptive default: 0.1% of the estimate]",
            text => Parsed.Number(text));

    private readonly Option<long?> seed = CommonOptions.Seed();

    private readonly Option<int?> nulls =
        Parsed.Count("--nulls", "Rewirings at each level of a null-normalised metric [default: 20]", 1, SubmissionRules.MaxNulls);

    public IEnumerable<Option> All =>
        [metrics, nodal, prior, cutoffs, weightedEfficiency, methods, samples, targetSe, seed, nulls];

    public void AddTo(Command command)
    {
        foreach (var option in All)
        {
            command.Add(option);
        }
    }

    public AnalysisOptions Read(ParseResult parsed, AnalysisOptions? defaults = null)
    {
        var given = defaults ?? new AnalysisOptions();
        var analysis = given with
        {
            Metrics = parsed.GetValue(metrics) is { Length: > 0 } metricsGiven ? [.. metricsGiven] : given.Metrics,
            Nodal = parsed.GetValue(nodal) || given.Nodal,
            Prior = parsed.GetValue(prior) ?? given.Prior,
            Cutoffs = parsed.GetValue(cutoffs) is { Length: > 0 } cutoffsGiven ? [.. cutoffsGiven] : given.Cutoffs,
            WeightedEfficiency = parsed.GetValue(weightedEfficiency) || given.WeightedEfficiency,
            Methods = parsed.GetValue(methods) is { Length: > 0 } methodsGiven ? [.. methodsGiven] : given.Methods,
            TargetSe = parsed.GetValue(targetSe) ?? given.TargetSe,
            Seed = parsed.GetValue(seed) ?? given.Seed,
            Nulls = parsed.GetValue(nulls) ?? given.Nulls,
        };
        analysis = parsed.GetValue(samples) is { } samplesGiven ? analysis.WithSamples(samplesGiven) : analysis;
        SubmissionRules.Check(analysis);
        return analysis;
    }

    private static string MetricNamed(string name) => Metrics.Find(name.ToLowerInvariant())?.Name
        ?? throw new FormatException(
            $"'{name}' is not a metric. Choose from {string.Join(", ", Metrics.All.Select(metric => metric.Name))}.");
}
