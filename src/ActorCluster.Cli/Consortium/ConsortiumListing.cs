namespace ActorCluster.Cli;

/// <summary>What <c>costint consortium status</c> prints.</summary>
internal static class ConsortiumListing
{
    public static void Print(ConsortiumSummary[] consortia)
    {
        if (consortia.Length == 0)
        {
            Terminal.Line("No consortia.");
            return;
        }

        Terminal.Table(
            ["consortium", "stage", "sites", "pooled"],
            consortia.Select(each => new[] { each.Name, Words(each.Stage), $"{each.Sites}", $"{each.SitesPooled}" }));
    }

    public static void Print(ConsortiumView view)
    {
        Terminal.Line($"Consortium {view.Name}: {Words(view.Stage)}");
        view.Asked.ToList().ForEach(Terminal.Line);
        Terminal.Line();
        Terminal.Table(["site", "stage", "networks done", "invited until (UTC)", "note"], view.Sites.Select(Row));
        Terminal.Warnings(view.Obstacle is null ? [] : [view.Obstacle]);
        if (view.Estimates.IsEmpty)
        {
            return;
        }

        Terminal.Line();
        int pooled = view.Sites.Count(site => site.Sums is not null);
        Terminal.Line($"Pooled over {pooled} of {Wording.Count(view.Sites.Length, "site")}:");
        Terminal.Table(
            ["outcome", "costs", "term", "n", "estimate", "95% interval", "p", "at face value, it"],
            view.Estimates.Select(Row));
    }

    private static string[] Row(SiteView site) =>
    [
        site.Name,
        Words(site.Stage),
        site.Networks > 0 ? $"{site.Done:N0} of {site.Networks:N0}" : "",
        $"{site.Expires.UtcDateTime:yyyy-MM-dd}",
        Wording.Commas(
            site.Awaited ? "awaited" : null,
            site.Silent ? $"silent since {site.LastHeard!.Value.UtcDateTime:yyyy-MM-dd HH:mm} UTC" : null,
            site.PassedOver ? "passed over" : null,
            site.Replacements > 0 ? $"replaced its sums {Wording.Count(site.Replacements, "time")}" : null,
            site.Reason ?? site.Forecast),
    ];

    private static string[] Row(PooledEstimate test) =>
    [
        test.Outcome,
        test.Costs ?? "",
        test.Term,
        $"{test.N:N0}",
        test.Estimate is { } estimate ? Wording.Number(estimate) : "",
        test is { Low: { } low, High: { } high } ? $"{Wording.Number(low)} to {Wording.Number(high)}" : "",
        test.P is { } p ? Wording.Probability(p) : "",
        test.Direction ?? "",
    ];

    private static string Words<T>(T stage)
        where T : struct, Enum => OptionNames.Of(stage).Replace('-', ' ');
}
