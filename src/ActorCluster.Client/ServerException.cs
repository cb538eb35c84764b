namespace ActorCluster.Client;

/// <summary>
/// The cluster cannot be reached, or cannot do what was asked. What the user can correct is an InputException.
/// </summary>
public sealed class ServerException(string message, Exception? cause = null) : Exception(message, cause);
