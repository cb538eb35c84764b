using ActorCluster.Jobs;

namespace ActorCluster.Server;

/// <summary>What a job was asked to do, as the options of <c>costint run</c>. The rarer ones show only when set.</summary>
internal static class JobOptions
{
    private static readonly string[] AlwaysShown = ["--metrics", "--costs", "--method", "--weights"];

    public static string Of(Submission submission)
    {
        var plan = Plan.Of(submission.Study, submission.Input, submission.Analysis, submission.Model).WithoutPaths();
        var always = AlwaysShown.Select(name => PlanOptions.OfRun.Named(name).Single()).ToList();
        var words = always.SelectMany(option => option.WordsIn(plan)).Concat(plan.Words(PlanOptions.OfRun.Except(always)));
        return ShellWords.Join(words);
    }
}
