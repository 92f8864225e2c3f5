#include "geometry/polytopes/isl_adapter.h"

#include "geometry/numbers/gmp_bridge.h"

#include <isl/aff.h>
#include <isl/ilp.h>
#include <isl/mat.h>
#include <isl/options.h>
#include <isl/point.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/val_gmp.h>

namespace insideout::isl {
namespace {

template <class Object, auto release>
using Owned = std::unique_ptr<Object, std::integral_constant<decltype(release), release>>;

/// A context belongs to one thread. After a failure isl passes null on, so only last results are tested.
isl_ctx* context() {
    thread_local const Owned<isl_ctx, isl_ctx_free> own(isl_ctx_alloc());
    isl_options_set_on_error(own.get(), ISL_ON_ERROR_CONTINUE);
    isl_ctx_resume(own.get());
    return own.get();
}

isl_val* toIsl(isl_ctx* ctx, const Integer& number) {
    return isl_val_int_from_gmp(ctx, GmpBridge::toGmp(number).get_mpz_t());
}

Integer fromIsl(isl_val* taken, const Work& work) {
    const Owned<isl_val, isl_val_free> value(taken);
    work.checkpoint();
    mpz_class number;
    if (isl_val_get_num_gmp(value.get(), number.get_mpz_t()) < 0)
        throw std::runtime_error("isl found no whole number");
    return GmpBridge::fromGmp(std::move(number));
}

isl_basic_set* toIsl(isl_ctx* ctx, const System& system) {
    const auto width = static_cast<unsigned>(system.front().form.coefficients.size());
    std::array rows{isl_mat_alloc(ctx, 0, width), isl_mat_alloc(ctx, 0, width)};
    for (const Constraint& given : system) {
        const Vector row = onLattice(given).form.coefficients;
        isl_mat*& matrix = rows.at(given.sense == Sense::Zero ? 0 : 1);
        matrix = isl_mat_add_zero_rows(matrix, 1);
        const int last = isl_mat_rows(matrix) - 1;
        for (std::size_t i = 0; i < row.size(); ++i)
            matrix = isl_mat_set_element_val(matrix, last, static_cast<int>(i), toIsl(ctx, row[i]));
    }
    return isl_basic_set_from_constraint_matrices(isl_space_set_alloc(ctx, 0, width - 1), rows[0], rows[1],
                                                  isl_dim_set, isl_dim_div, isl_dim_param, isl_dim_cst);
}

} // namespace

std::optional<Vector> latticePointOf(const System& system, const Work& work,
                                     const std::optional<Form>& cost) {
    isl_ctx* ctx = context();
    const std::stop_callback onStop(work.stop, [ctx] { isl_ctx_abort(ctx); });
    const Owned<isl_point, isl_point_free> sample(isl_basic_set_sample_point(toIsl(ctx, system)));
    if (isl_point_is_void(sample.get()) == isl_bool_true)
        return std::nullopt;
    const auto coordinates = static_cast<int>(system.front().form.coefficients.size()) - 1;
    if (cost) {
        const Owned<isl_set, isl_set_free> set(isl_set_from_basic_set(toIsl(ctx, system)));
        Owned<isl_aff, isl_aff_free> linear(
            isl_aff_zero_on_domain(isl_local_space_from_space(isl_set_get_space(set.get()))));
        for (int i = 0; i < coordinates; ++i)
            linear.reset(
                isl_aff_set_coefficient_val(linear.release(), isl_dim_in, i,
                                            toIsl(ctx, cost->coefficients[static_cast<std::size_t>(i)])));
        Constraint least{*cost, Sense::Zero};
        least.form.coefficients.back() = -fromIsl(isl_set_min_val(set.get(), linear.get()), work);
        return latticePointOf(system + System{least}, work);
    }
    Vector point;
    for (int i = 0; i < coordinates; ++i)
        point.push_back(fromIsl(isl_point_get_coordinate_val(sample.get(), isl_dim_set, i), work));
    point.emplace_back(1);
    return point;
}

} // namespace insideout::isl
