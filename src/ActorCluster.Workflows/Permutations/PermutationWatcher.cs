using System.Diagnostics;
using ActorCluster.Jobs;

namespace ActorCluster.Workflows;

/// <summary>Turns a permutation job's progress into events, with the p value so far and its Monte Carlo error.</summary>
/// <param name="estimateFrom">Takes the results that are stored so far. Null if they are too few.</param>
internal sealed class PermutationWatcher(
    Work work, int permutations, Func<List<MeasureResult?[]>, RunningP?> estimateFrom, WorkflowContext context)
{
    // Reading the draws takes longer as they grow, and must stay a small part of the time.
    private const int Rest = 20;

    private readonly Stopwatch clock = new();
    private TimeSpan due;
    private string estimate = "";
    private bool hadWork;

    public void Show(JobProgress progress)
    {
        long done = (long)Math.Round(progress.Fraction * permutations);
        bool isRunning = progress.Status == JobStatus.Running;
        if (!clock.IsRunning && done > 0)
        {
            context.Note($"{done:N0} of {permutations:N0} permutations are done already, and are reused.");
        }

        clock.Start();
        hadWork |= isRunning;
        if (done > 0 && (!isRunning || clock.Elapsed >= due))
        {
            var before = clock.Elapsed;
            estimate = Estimate();
            due = clock.Elapsed + (Rest * (clock.Elapsed - before));
        }

        context.Tell(new StageProgress("permuting", done, permutations, "permutations")
        {
            Fraction = isRunning ? Math.Min(progress.Fraction, 0.999) : progress.Fraction,
            SecondsLeft = progress.SecondsLeft,
            Detail = estimate,
            IsMain = hadWork,
        });
    }

    private string Estimate()
    {
        if (estimateFrom(work.StoredResultsAsync().GetAwaiter().GetResult()) is not var (subject, p, draws))
        {
            return "";
        }

        double error = Math.Sqrt(p * (1 - p) / draws);
        return $" | p_fwe {Wording.Rounded(p, error)} ± {Wording.Rounded(error, error)} for {subject}";
    }
}

/// <summary>The family-wise p of the clearest thing tested, after some of the permutations.</summary>
internal sealed record RunningP(string Subject, double P, int Draws);
