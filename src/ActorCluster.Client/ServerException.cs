namespace ActorCluster.Client;

/// <summary>
/// The cluster cannot be reached, or cannot do what was asked. What is the user's to mend is an InputException.
/// </summary>
public sealed class ServerException(string message, Exception? cause = null) : Exception(message, cause);
