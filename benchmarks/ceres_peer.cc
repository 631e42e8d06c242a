// Ceres, at its defaults and on one thread, on the problems bundle and pose-graph.
// Build: g++ -O2 -march=native -std=c++17 -I/usr/include/eigen3 ceres_peer.cc -o ceres_peer -lceres -lglog
// Run:   ceres_peer bal|se2|se3 FILE. CeresBenchmark reads the line that it prints.
#include <ceres/ceres.h>
#include <ceres/rotation.h>

#include <chrono>
#include <cstdio>
#include <fstream>
#include <map>
#include <sstream>
#include <vector>

template <class T, int N>
using Vector = Eigen::Matrix<T, N, 1>;

struct Reprojection {
  Eigen::Vector2d pixel;

  template <class T>
  bool operator()(const T* camera, const T* point, T* residuals) const {
    Vector<T, 3> moved;
    ceres::AngleAxisRotatePoint(camera, point, moved.data());
    moved += Eigen::Map<const Vector<T, 3>>(camera + 3);
    const Vector<T, 2> image = -moved.hnormalized();
    const T radial = image.squaredNorm();
    const T gain = camera[6] * (1.0 + radial * (camera[7] + radial * camera[8]));
    Eigen::Map<Vector<T, 2>>{residuals} = gain * image - pixel;
    return true;
  }
};

// A pose has 3 numbers and 3 errors in the plane, and 7 and 6 in space.
template <int Size, int Errors>
struct Measurement {
  Vector<double, Size> step;
  Eigen::Matrix<double, Errors, Errors> root;

  template <class T>
  bool operator()(const T* from, const T* to, T* residuals) const {
    Vector<T, Errors> error;
    if constexpr (Size == 3) {
      const Vector<T, 2> gap(to[0] - from[0], to[1] - from[1]);
      const T turn = to[2] - from[2] - step[2];
      error << Eigen::Rotation2D<T>(-from[2]) * gap - step.template head<2>(),
          turn - 2 * M_PI * ceres::floor(turn / (2 * M_PI) + 0.5);
    } else {
      const auto inverse = Eigen::Quaternion<T>(from + 3).conjugate();
      const auto undo = Eigen::Quaterniond(step.data() + 3).conjugate().template cast<T>();
      error << inverse * (Vector<T, 3>(to) - Vector<T, 3>(from)) - step.template head<3>(),
          2.0 * (undo * (inverse * Eigen::Quaternion<T>(to + 3))).vec();
    }
    Eigen::Map<Vector<T, Errors>>{residuals} = root.template triangularView<Eigen::Upper>().toDenseMatrix() * error;
    return true;
  }
};

using Blocks = std::map<long, std::vector<double>>;

void ReadScene(std::istream& file, Blocks& blocks, ceres::Problem& problem) {
  long cameras, points, observations;
  file >> cameras >> points >> observations;
  for (long k = 0; k < cameras + points; k++) blocks[k].resize(k < cameras ? 9 : 3);
  while (observations--) {
    long camera, point;
    auto* term = new Reprojection;
    file >> camera >> point >> term->pixel[0] >> term->pixel[1];
    problem.AddResidualBlock(new ceres::AutoDiffCostFunction<Reprojection, 2, 9, 3>(term), nullptr,
                             blocks[camera].data(), blocks[cameras + point].data());
  }
  for (auto& [number, block] : blocks) {
    for (double& value : block) file >> value;
  }
}

template <int Size>
Vector<double, Size> ReadPose(std::istream& words) {
  Vector<double, Size> pose;
  for (int i = 0; i < Size; i++) words >> pose[i];
  if constexpr (Size == 7) pose.template tail<4>().normalize();
  return pose;
}

// A graph in the plane may lack its vertices, and then starts from the odometry.
template <int Size, int Errors>
void ReadGraph(std::istream& file, Blocks& poses, ceres::Problem& problem) {
  poses[0].resize(Size);
  for (std::string line, tag; std::getline(file, line);) {
    std::istringstream words(line);
    long from, to;
    if (!(words >> tag >> from)) continue;
    if (tag.rfind("VERTEX", 0) == 0) {
      const auto pose = ReadPose<Size>(words);
      poses[from].assign(pose.data(), pose.data() + Size);
      continue;
    }
    words >> to;
    auto* term = new Measurement<Size, Errors>;
    term->step = ReadPose<Size>(words);
    Eigen::Matrix<double, Errors, Errors> information;
    for (int i = 0; i < Errors; i++) {
      for (int j = i; j < Errors; j++) words >> information(j, i);
    }
    term->root = information.llt().matrixU();
    if (poses[to].empty()) {
      const auto& last = poses[from];
      const Eigen::Vector2d move = Eigen::Rotation2Dd(last[2]) * term->step.template head<2>();
      poses[to] = {last[0] + move.x(), last[1] + move.y(), last[2] + term->step[2]};
    }
    problem.AddResidualBlock(new ceres::AutoDiffCostFunction<Measurement<Size, Errors>, Errors, Size, Size>(term),
                             nullptr, poses[from].data(), poses[to].data());
  }
  if constexpr (Size == 7) {
    auto* rigid = new ceres::ProductManifold<ceres::EuclideanManifold<3>, ceres::EigenQuaternionManifold>;
    for (auto& [number, pose] : poses) problem.SetManifold(pose.data(), rigid);
  }
  problem.SetParameterBlockConstant(poses[0].data());
}

// getrusage would count the memory of the parent that forked this process.
long PeakMegabytes() {
  std::ifstream status("/proc/self/status");
  long kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kilobytes;
  }
  return kilobytes / 1024;
}

int main(int count, char** arguments) {
  const auto began = std::chrono::steady_clock::now();
  std::ifstream file(count == 3 ? arguments[2] : "");
  if (!file) {
    std::fputs("usage: ceres_peer bal|se2|se3 FILE\n", stderr);
    return 2;
  }
  const std::string kind = arguments[1];
  Blocks blocks;
  ceres::Problem problem;
  (kind == "bal" ? ReadScene : kind == "se2" ? ReadGraph<3, 3> : ReadGraph<7, 6>)(file, blocks, problem);
  const std::chrono::duration<double> building = std::chrono::steady_clock::now() - began;

  ceres::Solver::Options options;
  options.linear_solver_type = kind == "bal" ? ceres::SPARSE_SCHUR : ceres::SPARSE_NORMAL_CHOLESKY;
  options.max_num_iterations = 1000;
  ceres::Solver::Summary summary;
  ceres::Solve(options, &problem, &summary);
  std::printf("build %.4fs solve %.4fs its %zu f %.12g rss %ld MB\n", building.count(),
              summary.total_time_in_seconds, summary.iterations.size() - 1, summary.final_cost, PeakMegabytes());
  return summary.termination_type == ceres::CONVERGENCE ? 0 : 1;
}
