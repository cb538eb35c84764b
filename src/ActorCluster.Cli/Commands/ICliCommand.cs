using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>One subcommand. Every class that implements this is part of the tool.</summary>
internal interface ICliCommand
{
    /// <summary>Its place in the help, from first to last.</summary>
    int Order { get; }

    /// <summary>Declares the command. This runs at every start, so it leaves all else to the action.</summary>
    Command Build();
}
