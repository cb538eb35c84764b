namespace ActorCluster.Workflows;

/// <summary>Tells a site what it lacks for a protocol, before any computing.</summary>
internal static class ProtocolCheck
{
    /// <summary>Splits a command's model options into what the folder keeps of the protocol, and a model to fit now.</summary>
    /// <param name="own">Without a formula of its own, it only adds to the protocol's model, which is not fitted.</param>
    public static (Agreement? Agreement, ModelOptions? Fitted) Split(Protocol? protocol, ModelOptions? own)
    {
        var agreement = protocol?.ToAgreement();
        var followed = Agreement.Follow(agreement, own);
        return agreement is null || own is { Model.Length: > 0 } ? (agreement, followed) : (agreement with { Own = own }, null);
    }

    /// <exception cref="InputException">A column is lacking, or a level is spelt otherwise.</exception>
    public static void Run(Study study, Protocol? protocol, Agreement? agreement, WorkflowContext context)
    {
        if (protocol is null || study.Census is not { } census)
        {
            return;
        }

        var kept = census.Missing.Where((_, region) => study.FileRegions[region].Kept);
        var missed = study.Regions.Zip(kept, (region, count) => (region.Name, Count: count)).Where(region => region.Count > 0)
            .OrderByDescending(region => region.Count).ToList();
        if (missed.Count > 0)
        {
            var counts = missed.Select(region => $"{region.Name} in {region.Count:N0}");
            context.Warn(Wording.Sentences(
                $"Of {Wording.Count(census.Networks, "network")} here, some miss a region that the protocol keeps, and are "
                    + $"excluded: {Wording.List(counts)}.",
                protocol.Sites > 1 ? null : Protocol.OneSiteRisk));
        }

        agreement!.Check(study).ForEach(context.Warn);
    }
}
