;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The Dired commands that act at once.

(defun current-file ()
  (file-truename (current-entry)))

(defun go-to-next-file (predicate)
  (move-point (loop for line = (beg-line (point) 1) then (beg-line line 1)
                    for file = (and line (send *interval* :entry-at line))
                    while file
                    when (funcall predicate file) return line)))

(defcom com-dired-next-hog "Moves to the next file that has more versions than reaping would keep." ()
  (let ((here (send *interval* :default-pathname)))
    (go-to-next-file #'(lambda (file)
                         (let ((name (newest (file-truename file))))
                           (and (neq name here)
                                (> (count name (dired-files) :key #'(lambda (other) (newest (file-truename other))))
                                   *file-versions-kept*)))))))

(defcom com-dired-next-undumped "Moves to the next file that is marked as not backed up." ()
  (go-to-next-file #'(lambda (file) (file-get file :not-backed-up))))

(defcom com-dired-edit-superior-directory "Runs Dired on the directory that holds this one." ()
  (edit-directory (whole-directory (send (send *interval* :pattern) :directory-pathname-as-file))))

(defcom com-dired-subdirectory "Lists the files of this subdirectory under it, or takes them away again." ()
  (let* ((file (current-entry))
         (tail (memq file (dired-files)))
         (after (member-if #'(lambda (other) (≤ (file-depth other) (file-depth file))) (rest tail))))
    (unless (file-get file :directory)
      (barf "This is not a directory."))
    (setf (cdr tail) (if (eq after (rest tail))
                         (append (listed-files (whole-directory (send (file-truename file) :pathname-as-directory))
                                               (1+ (file-depth file)))
                                 after)
                       after)))
  (send *interval* :render)
  dis-text)

(defcom com-dired-edit-file "Visits this file, or runs Dired on it if it is a directory." ()
  (edit-listed-file (current-file)))

(defcom com-dired-edit-file-two-windows "Visits this file in the other window." ()
  (let ((file (current-file)))
    (make-window-current (second-window))
    (edit-listed-file file)))

(defcom com-dired-view-file "Shows this file without making a buffer for it." ()
  (view-file (current-file)))

(defcom com-dired-load-file "Loads this file as Lisp." ()
  (typein-line "Loaded: ~A" (load (current-file) :verbose nil))
  dis-none)

(defun move-current-file (verb function)
  (let ((file (current-file)))
    (funcall function file (read-file-name (format nil "~A ~A to:" verb file) file)))
  (send *interval* :revert)
  dis-text)

(defcom com-dired-copy "Copies this file." ()
  (move-current-file "Copy" #'copy-file))

(defcom com-dired-rename "Renames this file." ()
  (move-current-file "Rename" #'renamef))

(defcom com-dired-srccom "Shows how this file differs from its newest version." ()
  (compare-with-newest (current-file))
  dis-none)

(defun complement-property (property)
  (fs:change-file-properties (current-file) t property (not (file-get (current-entry) property)))
  (send *interval* :revert)
  dis-text)

(defcom com-dired-complement-dont-delete "Protects this file from being deleted, or stops doing so." ()
  (complement-property :dont-delete))

(defcom com-dired-complement-dont-supersede "Keeps this file from getting newer versions, or stops doing so." ()
  (complement-property :dont-supersede))

(defcom com-dired-complement-no-reap-flag "Protects this file from being reaped, or stops doing so." ()
  (complement-property :dont-reap))

(defcom com-dired-change-file-properties "Lets you change this file's properties." ()
  (change-properties (current-file))
  (send *interval* :revert)
  dis-text)

(defcom com-dired-print-file-attributes "Lists the attributes on this file's -*- line." ()
  (format t "~&~A~:[ has no attributes.~;:~:*~{~%  ~:(~A~): ~A~}~]~%" (current-file)
          (fs:file-attribute-list (current-file)))
  dis-none)

(defun sort-files (key decreasing-p)
  (let* ((before-p (if (eq key :name) #'string-lessp #'<))
         (sorted (stable-sort (subset #'(lambda (file) (zerop (file-depth file))) (dired-files)) before-p
                              :key #'(lambda (file)
                                       (if (eq key :name)
                                           (format nil "~A ~10D" (newest (file-truename file))
                                                   (send (file-truename file) :version))
                                         (or (file-get file key) (file-get file :creation-date) 0))))))
    (send *interval* :set-entries (if decreasing-p (reverse sorted) sorted)))
  (send *interval* :render)
  dis-text)

(defcom com-sort-increasing-creation-date "Lists the oldest files first." ()
  (sort-files :creation-date nil))

(defcom com-sort-decreasing-creation-date "Lists the newest files first." ()
  (sort-files :creation-date t))

(defcom com-sort-increasing-reference-date "Lists first the files that were used longest ago." ()
  (sort-files :reference-date nil))

(defcom com-sort-decreasing-reference-date "Lists first the files that were used most lately." ()
  (sort-files :reference-date t))

(defcom com-sort-increasing-size "Lists the smallest files first." ()
  (sort-files :length-in-bytes nil))

(defcom com-sort-decreasing-size "Lists the largest files first." ()
  (sort-files :length-in-bytes t))

(defcom com-sort-increasing-file-name "Lists the files in alphabetical order." ()
  (sort-files :name nil))

(defcom com-sort-decreasing-file-name "Lists the files in reverse alphabetical order." ()
  (sort-files :name t))
