using ActorCluster.Jobs;

namespace ActorCluster.Cli;

/// <summary>What <c>costint status</c> prints.</summary>
internal static class StatusSummary
{
    public static void Print(ClusterView cluster)
    {
        Terminal.Warnings(cluster.WhyNotReady is { } reason ? [$"The node that answered is not ready. {reason}"] : []);
        Terminal.Table(
            ["member", "status", "threads", "busy", "queued", "units done", "role"],
            cluster.Members.Select(member => new[]
            {
                member.Address, member.Reachable ? member.Status : "unreachable",
                $"{member.Threads}", $"{member.Busy}", $"{member.Queued}", $"{member.UnitsDone}", member.Role,
            }));
        Terminal.Line();
    }

    public static void Print(IReadOnlyList<JobSummary> jobs)
    {
        if (jobs.Count == 0)
        {
            Terminal.Line("No jobs.");
            return;
        }

        Terminal.Table(
            ["job", "status", "networks", "done", "time left", "submitted (UTC)", "failed", "owner", "name"],
            jobs.Select(job => new[]
            {
                job.Id, job.Fault is null ? OptionNames.Of(job.Status) : "stalled", $"{job.Networks}", Percent(job.Fraction),
                TimeLeft(job.SecondsLeft), $"{job.Submitted.UtcDateTime:yyyy-MM-dd HH:mm}",
                job.NetworksFailed > 0 ? $"{job.NetworksFailed}" : "", job.Owner, job.Name ?? "",
            }));
        Terminal.Warnings([.. jobs.Select(job => job.Fault).OfType<string>().Distinct()]);
    }

    public static void Print(JobProgress job, JobOutline outline)
    {
        string left = TimeLeft(job.SecondsLeft);
        string regions = Wording.Count(outline.Regions, "region");
        string done = Percent(job.Fraction + job.Underway);
        Terminal.Line(
            $"Job {job.Id}: {OptionNames.Of(job.Status)}, {done} done{(left == "" ? "" : $", {left} left")}");
        Detail("Name", outline.Label?.Name);
        Detail("Submitted", outline.Submitted is { } time ? $"{time.UtcDateTime:yyyy-MM-dd HH:mm} UTC" : null);
        Detail("Owner", outline.Owner);
        Detail("Options", outline.Options);
        Detail("Resume with", outline.Label?.Command);
        Detail("In the folder", outline.Label?.Folder);
        Detail("Metrics", outline.Regions == 0 ? null : $"{string.Join(", ", outline.Metrics)}, on {regions}");
        Terminal.Line($"Networks: {job.NetworksDone:N0} of {job.Networks:N0} done, {job.NetworksReused:N0} reused, "
            + $"{job.NetworksFailed:N0} failed, {outline.Excluded:N0} excluded");
        Terminal.Line($"Retries: {job.Retries:N0}");
        if (!job.Failures.IsEmpty)
        {
            Terminal.Line();
            Terminal.Table(
                ["failed network", "reason"],
                job.Failures.Select(each => new[] { outline.Networks.ElementAtOrDefault(each.Network) ?? "", each.Reason }));
        }

        if (!outline.Exclusions.IsEmpty)
        {
            Terminal.Line();
            Terminal.Table(
                ["excluded network", "reason"], outline.Exclusions.Select(each => new[] { each.Network, each.Reason }));
        }
    }

    private static void Detail(string name, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            Terminal.Line($"{name}: {value}");
        }
    }

    // Rounded down, so that 100% means finished.
    private static string Percent(double? fraction) => fraction is { } part ? $"{Math.Floor(100 * part)}%" : "";

    private static string TimeLeft(double? seconds) => seconds is { } left ? Wording.Duration(left) : "";
}
