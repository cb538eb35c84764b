namespace ActorCluster.Reports;

/// <summary>The methods' sentences on what was left out before anything was measured, and why.</summary>
internal static class ScreeningMethods
{
    public static string Of(RunInfo run, StudyView? study)
    {
        var reasons = (study?.Folder.Networks ?? []).Where(row => !row.IsOk).CountBy(Reason).ToList();
        return Wording.Sentences(
            Dropped(run),
            reasons.Count == 0 ? null
                : $"Of {Wording.Count(study!.Folder.Networks.Length, "network")}, we left out "
                    + $"{Wording.And(reasons.Select(reason => $"{reason.Value:N0} {reason.Key}"))}.");
    }

    /// <summary>Why a range ends before the cost that was asked for. Null if none does.</summary>
    public static string? RangeEnd(RunInfo run) =>
        run.Domains.Select(domain => OutcomeKey.Of("", domain, run.Pairs))
            .FirstOrDefault(key => key.Reaches is not null) is { } cut
            ? $"Ranges end at cost {Wording.Number(cut.Reaches!.Value)} or before, since all networks must be measured "
                + $"on the same levels, and the sparsest{(run.SparsestNetwork is { } name ? $" ({name})" : "")} has only "
                + $"{Wording.Count(cut.Domain!.Levels.Last, "edge")}."
            : null;

    private static string? Dropped(RunInfo run)
    {
        int count = run.DroppedRegions.Length;
        if (count == 0)
        {
            return null;
        }

        // The reasons stay at a site, so only its own folder has them.
        var reasons = run.Kind == FolderKind.Run ? run.DroppedRegions.Select(region => region.Reason).Distinct().ToList() : [];
        string? why = reasons is [var only] ? only
            : reasons.Count > 1 && reasons.TrueForAll(reason => reason.StartsWith("missing", StringComparison.Ordinal))
                && run.Input is { Frame: null } input ? $"missing in more than {input.MaxMissing * 100:G29}% of the networks"
            : null;
        string since = why is null ? "" : $", since {(count == 1 ? "it" : "each")} was {why}";
        return $"We dropped {Wording.Count(count, "region")} from the whole study{since}.";
    }

    private static string Reason(NetworkRow row) => SampleMember.Screened(row) switch
    {
        Fate.Failed => "whose computation failed",
        Fate.LacksRegions => "that lacked data in one or more of the kept regions",
        Fate.Excluded => "that their site had excluded",
        Fate.Unreadable => "that could not be read",
        _ => "whose values did not suit the study's weights or costs",
    };
}
