using System.Globalization;
using ActorCluster.Analysis;
using ActorCluster.Jobs;

namespace ActorCluster.Server;

/// <summary>What a job was asked to do, as the options of <c>costint run</c>. The rarer ones show only when set.</summary>
internal static class JobOptions
{
    public static string Of(Submission submission)
    {
        var (study, analysis) = submission;
        var usual = new AnalysisOptions();
        (bool Shown, string[] Words)[] options =
        [
            (true, ["--metrics", string.Join(',', analysis.Metrics)]),
            (true, ["--costs", string.Join(',', study.Domains.Select(domain => domain.Costs))]),
            (true, ["--method", string.Join(',', analysis.Methods.Select(OptionNames.Of))]),
            (true, ["--weights", OptionNames.Of(study.Weighting.Kind)]),
            (study.Weighting.Negative != default, ["--negative", OptionNames.Of(study.Weighting.Negative)]),
            (analysis.Prior != usual.Prior, ["--prior", $"{analysis.Prior}"]),
            (analysis.Nodal, ["--nodal"]),
            (analysis.WeightedEfficiency, ["--weighted-efficiency"]),
            (!analysis.Cutoffs.IsEmpty, ["--cutoffs", string.Join(',', analysis.Cutoffs.Select(cutoff => Number(cutoff)))]),
            (analysis.Samples != usual.Samples, ["--samples", Number(analysis.Samples)]),
            (analysis.TargetSe is not null, ["--target-se", Number(analysis.TargetSe)]),
            (analysis.Nulls != usual.Nulls, ["--nulls", Number(analysis.Nulls)]),
            (analysis.Seed != usual.Seed, ["--seed", Number(analysis.Seed)]),
            .. submission.Model is { } model ? Of(model) : [],
        ];
        return ShellWords.Join(options.Where(option => option.Shown).SelectMany(option => option.Words));
    }

    private static (bool Shown, string[] Words)[] Of(ModelOptions model) =>
    [
        (true, ["--model", model.Model]),
        (model.Term is not null, ["--term", model.Term!]),
        (true, [.. model.References.SelectMany(pair => new[] { "--reference", $"{pair.Key}={pair.Value}" })]),
        (true, [.. model.Where.SelectMany(condition => new[] { "--where", condition })]),
        (!model.Na.IsEmpty, ["--na", string.Join(',', model.Na)]),
        (model.Site is not null, ["--site", model.Site!]),
        (model.Permutations > 0, ["--permutations", Number(model.Permutations)]),
    ];

    private static string Number(IConvertible? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";
}
