using ActorCluster.Cluster;

namespace ActorCluster.Workflows;

/// <summary>Finds the store that holds a result folder's matrices.</summary>
internal static class FolderMatrices
{
    // A folder that was moved takes its own store along, so that one comes first.
    public static StoredMatrices? Of(ResultFolder results) =>
        StoredMatrices.In(results.Path) ?? (results.Run.StoreFolder is { } elsewhere ? StoredMatrices.In(elsewhere) : null);
}
