namespace ActorCluster.Statistics;

/// <summary>A model that cannot be read or fitted as written.</summary>
/// <param name="message">What is wrong, and the remedy.</param>
public sealed class ModelException(string message) : Exception(message);
