namespace ActorCluster.Cluster;

/// <summary>A fault of the database that waiting will not cure. The message says what will.</summary>
public sealed class StoreException(string message, Exception? cause = null) : Exception(message, cause);
