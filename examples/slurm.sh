#!/bin/sh
# One shard of a sweep for each array task. Submit it again to resume, and then gather with
#   catopt merge shards/* --out sweep
#SBATCH --array=1-64
#SBATCH --cpus-per-task=1
#SBATCH --mem=6G
#SBATCH --time=48:00:00
export JAVA_OPTS=-Xmx4g
exec catopt bench --suite large --solver cat --time-limit 3600 \
  --sweep theta=0,0.05,0.1,0.3 --sweep beta=0.01,0.05,0.1,0.3 --sweep omega=2,4,8,16 \
  --jobs 1 --no-report --shard "$SLURM_ARRAY_TASK_ID/64" --out "shards/$SLURM_ARRAY_TASK_ID"
