namespace ActorCluster.Cli.Tests;

/// <summary>Runs the scripts of deploy/slurm with the real tool, under a stand-in for sbatch.</summary>
[Collection(nameof(Deployed))]
public sealed class SlurmTests : IDisposable
{
    // Runs each job at once and an array's tasks backwards, from a copy of the script, as Slurm does.
    private const string Sbatch = """
        #!/usr/bin/env bash
        tasks=0 cpus=2 spool=$(dirname "$0")
        while [[ $1 == --* ]]; do
          case $1 in
            --array=1-*) tasks=$(seq "${1#*=1-}" -1 1) ;;
            --cpus-per-task=*) cpus=${1#*=} && echo "$cpus" >>"$spool/cpus" ;;
            --output=*) log=${1#*=} ;;
            --dependency=afterok:*) [ -e "$spool/ok-${1#*:}" ] || tasks= ;;
          esac
          shift
        done
        cp "$1" "$spool/job" && shift && touch "$spool/ok-$$"
        for task in $tasks; do
          SLURM_ARRAY_TASK_ID=$task SLURM_CPUS_PER_TASK=$cpus "$spool/job" "$@" >"${log//%a/$task}" 2>&1 || rm -f "$spool/ok-$$"
        done
        echo "$$;cluster"
        """;

    private readonly TempFolder folder = new();
    private readonly Dictionary<string, string> environment;

    public SlurmTests() => environment = new()
    {
        ["PATH"] = $"{folder["bin"]}:{Environment.GetEnvironmentVariable("PATH")}",
        ["COSTINT"] = $"dotnet {Costint.Assembly}",
        ["COSTINT_SCRATCH"] = Directory.CreateDirectory(folder["scratch"]).FullName,
    };

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void An_array_job_ends_in_the_tables_of_one_run()
    {
        string[] run = [Deployed.Study(folder), "--costs", "0:0.5,0.2", "--method", "exact,mc", "--samples", "200", "--nodal"];
        Costint.Run(["run", .. run, "--out", folder["whole"]]).Succeeded();

        Submit(["3", "my results", .. run]).Succeeded();

        foreach (string table in new[] { "networks.csv", "integrals.csv", "curves.csv", "convergence.csv", "nodal.csv" })
        {
            var merged = File.ReadAllLines(folder[$"my results/{table}"]);
            bool hasSource = merged[0].EndsWith(",source", StringComparison.Ordinal);
            Assert.Equal(
                File.ReadLines(folder[$"whole/{table}"]),
                merged.Select(line => hasSource ? line[..line.LastIndexOf(',')] : line));
        }

        Assert.True(File.Exists(folder["my results/report.html"]));
        Assert.Empty(Directory.GetFileSystemEntries(folder["scratch"]));
    }

    [SkippableFact]
    public void Nothing_is_merged_when_a_part_fails()
    {
        Submit("2", "results", "absent.csv").Succeeded();

        Assert.Contains("absent.csv", File.ReadAllText(folder["results.parts/part-2.log"]), StringComparison.Ordinal);
        Assert.False(File.Exists(folder["results.parts/merge.log"]));
    }

    [SkippableFact]
    public void A_variable_sets_the_cores_of_the_parts_alone()
    {
        environment["COSTINT_CPUS"] = "3";
        environment["COSTINT"] = "echo";

        Submit("1", "results", "study.csv").Succeeded();

        Assert.Equal(["3"], File.ReadLines(folder["bin/cpus"]));
        Assert.Contains("--threads 3", File.ReadAllText(folder["results.parts/part-1.log"]), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void An_option_that_the_jobs_set_is_refused_before_they_queue()
    {
        Assert.Equal(2, Submit("2", "results", "study.csv", "--threads=4").ExitCode);
        Assert.False(Directory.Exists(folder["results.parts"]));
    }

    [SkippableFact]
    public void The_warning_of_the_time_limit_stops_a_part_cleanly_and_keeps_its_store()
    {
        environment["SLURM_ARRAY_TASK_ID"] = "1";
        string[] endless = ["--metrics", "small-worldness", "--costs", "0.1:0.5", "--method", "mc", "--samples", "1000000"];
        using var job = Start("part.sbatch", ["2", "parts", Deployed.Study(folder), .. endless]);
        Deployed.Until(() => Directory.EnumerateFiles(folder["scratch"], "*", SearchOption.AllDirectories).Any(), job);

        job.Signal("TERM");

        Assert.Equal(130, job.Wait().ExitCode);
        Assert.NotEmpty(Directory.GetFiles(folder["scratch"], "*", SearchOption.AllDirectories));
    }

    [SkippableFact]
    public void A_worker_is_started_again_when_it_loses_its_cluster_but_not_after_a_usage_error()
    {
        string tool = folder.Write("tool", "echo \"$@\" >>starts; exit $(wc -l <starts)");
        environment["COSTINT"] = $"sh {tool}";
        environment["SLURM_CPUS_PER_TASK"] = "3";
        using var job = Start("worker.sbatch", ["core:4053", "--insecure-remoting"]);

        Assert.Equal(2, job.Wait().ExitCode);
        Assert.Matches(
            @"^(node --role worker --join core:4053 --listen \S+:0 --threads 3 --insecure-remoting\n){2}$",
            File.ReadAllText(folder["starts"]));
    }

    private Outcome Submit(params string[] arguments)
    {
        ChildProcess.Run(Needs.Program("chmod"), "+x", folder.Write("bin/sbatch", Sbatch)).Succeeded();
        using var script = Start("submit.sh", arguments);
        return script.Wait();
    }

    private ChildProcess Start(string script, string[] arguments) =>
        new(Needs.Program("bash"), [Repository.PathOf($"deploy/slurm/{script}"), .. arguments], environment, folder.Path);
}
