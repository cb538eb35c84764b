using System.CommandLine;
using ActorCluster.Jobs;

namespace ActorCluster.Cli;

internal sealed class RunCommand : ICliCommand
{
    public int Order => 20;

    public Command Build()
    {
        var (study, followed, server) = (new StudyOptionSet(PlanOptions.OfRun), CommonOptions.Protocol(), new ServerOptionSet());
        var output = CommonOptions.Out("The result folder. Required, unless with --detach", required: false);
        var threads = CommonOptions.Threads();
        var part = Parsed.Option<StudyPart?>(
            "--part", "I/N", "Compute only the I-th of N slices, for 'merge' to join", text => StudyPart.Parse(text));
        var store = Parsed.Text("--store", "DIR", "Keep the database there, such as on local scratch, instead of in --out");
        var detach = new Option<bool>("--detach") { Description = "With --server: print the job's id and leave" };
        var name = Parsed.Option<string?>(
            "--name", "TEXT", "What a cluster's lists call the job [default: its input's name]", Name);
        var command = new Command("run", "Integrate a study over cost. The same command again resumes it.") { output };
        study.AddTo(command);
        Array.ForEach<Option>([followed, part, store, threads], command.Add);
        server.AddTo(command);
        command.Add(detach);
        command.Add(name);
        command.SetAction(async (parsed, cancellation) =>
        {
            var protocol = parsed.GetProtocol(followed);
            var plan = study.ReadMeasuring(parsed, protocol);
            if (protocol?.Model is null)
            {
                study.Options.RefuseModelWithoutFormula(parsed);
            }

            using var connection = server.Read(parsed);
            var run = new RunWorkflow(plan, EventPrinter.Context(parsed, cancellation, threads))
            {
                Protocol = protocol,
                Part = parsed.GetValue(part),
                Name = parsed.GetValue(name),
            };
            Refuse(
                plan is { Model.Model.Length: > 0 } && run.Part is { Count: > 1 },
                "--model needs the whole study. Run the parts without it, then 'merge' and 'compare'.");
            Refuse(
                connection is not null && parsed.GetValue(store) is not null,
                "--store is for a local run: a cluster has its own database. Leave it out.");
            if (parsed.GetValue(detach))
            {
                Refuse(connection is null, "--detach leaves a job on a cluster. Name one with --server.");
                Terminal.Line(await run.DetachAsync(connection!));
                return ExitCode.OfPrinting;
            }

            string folder = parsed.GetValue(output)
                ?? throw new InputException("Name a folder for the results, such as --out results.");
            return ExitCode.Of(await (connection is null
                ? run.LocallyAsync(folder, parsed.GetValue(store))
                : run.OnClusterAsync(folder, connection)));
        });
        return command;
    }

    private static string Name(string text)
    {
        if (JobLabel.WhyNotName(text) is { } reason)
        {
            throw new FormatException(reason);
        }

        return text;
    }

    private static void Refuse(bool contradictory, string message)
    {
        if (contradictory)
        {
            throw new InputException(message);
        }
    }
}
