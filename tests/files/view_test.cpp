#include "tests/support/support.h"

namespace insideout::test {

class ViewTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theViewsOfEachReleaseOpenWhole() {
        for (const QString name :
             {"1.1/view.iov", "1.1/paper-view.iov", "1.2/view.iov", "1.2/paper-view.iov"}) {
            const QString path = sourcePath("tests/data/release-" + name);
            const Source read = loadSource(path.toStdString(), {}, {});
            const QStringList written = QString::fromStdString(viewFileText(read)).split('\n');
            for (const QString& line : QString(contentsOf(path)).split('\n').mid(1))
                QVERIFY2(written.contains(line), qPrintable(line));
        }
    }
};

const Registered<ViewTest> viewTest("view");

} // namespace insideout::test

#include "view_test.moc"
