namespace ActorCluster.Cluster;

/// <summary>A host's consortia. Any member may throw <see cref="HostUnavailableException"/>, and is safe to repeat.</summary>
public interface IConsortiumHost
{
    PartialUploads Uploads { get; }

    /// <summary>Their names, the newest first.</summary>
    Task<List<string>> ListAsync();

    /// <param name="caller">Null is the lead.</param>
    Task<ConsortiumAnswer> LookAsync(string name, SiteCaller? caller, CancellationToken cancellation);

    /// <summary>Answers once the change is durable.</summary>
    /// <param name="file">The content of the change's file, if it names one.</param>
    Task<ConsortiumAnswer> ProposeAsync(
        string name, SiteCaller? caller, ConsortiumEvent change, byte[]? file, CancellationToken cancellation);

    /// <summary>Forgets a consortium, with all that its sites sent.</summary>
    Task<ConsortiumAnswer> DeleteAsync(string name, CancellationToken cancellation);

    /// <summary>Null if the file is damaged or gone, as when it has been replaced or withdrawn.</summary>
    /// <param name="site">Null for a file of the consortium itself.</param>
    Task<byte[]?> ReadAsync(string name, string? site, string hash);
}

/// <param name="State">After the change. With an objection, it is that of an unopened consortium.</param>
public sealed record ConsortiumAnswer(ConsortiumState State, Objection? Objection = null) : IWireMessage;
