namespace ActorCluster.Studies;

/// <summary>What covariates that came later are joined to a network or a row by. Unknown parts are empty.</summary>
public sealed record RowIdentity(string File, string Name, string Subject, string Session);
