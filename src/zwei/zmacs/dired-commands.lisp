;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The Dired commands that act at once, and BDired.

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
                                         (or (file-get file key) 0))))))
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

;;; BDired

(defflavor bdired-buffer (other-pattern) (dired-buffer)
  :settable-instance-variables)

(defmethod (bdired-buffer :entry-line) (file)
  (format nil "~C ~20A ~A" (or (file-mark file) #\space)
          (directory-namestring (file-truename file)) (file-line (file-plist file))))

(defmethod (bdired-buffer :list-files) ()
  (loop for (from to) in (list (list pattern other-pattern) (list other-pattern pattern))
        nconc (loop for plist in (rest (fs:directory-list (newest from)))
                    for destination = (send to :new-pathname :raw-name (send (car plist) :raw-name)
                                            :raw-type (send (car plist) :raw-type) :version :newest)
                    unless (get plist :directory)
                      collect (make-listed-file plist plist destination destination))))

(defmajor bdired-mode "BDired" "The major mode for balancing two directories. T marks a file to be copied to the other."
  :fold-case t
  :keys ("T" com-bdired-transfer
         "U" com-bdired-unmark
         "Rubout" com-bdired-reverse-unmark
         "Space" com-down-real-line
         "C" com-dired-copy
         "R" com-dired-rename
         "=" com-dired-srccom
         "Q" com-bdired-exit "End" com-bdired-exit
         "Abort" com-bdired-abort))

(defcom com-bdired "Lists two directories, with each file that only one has marked to be copied. End does it."
        ((:name "BDired"))
  (let* ((one (read-directory-name "Balance directory:" (whole-directory (file-defaults))))
         (other (read-directory-name "With directory:" one))
         (buffer (special-buffer (format nil "*BDired* ~A ~A" one other) 'bdired-mode 'bdired-buffer)))
    (send buffer :set-pattern one)
    (send buffer :set-other-pattern other)
    (send buffer :revert)
    (dolist (file (send buffer :entries))
      (setf (file-mark file) (and (not (probef (file-destination file))) #/T)))
    (send buffer :render)
    (select-buffer buffer)))

(defcom com-bdired-transfer "Marks this file to be copied to the other directory." ((:name "BDired Transfer"))
  (mark-files #/T))

(defcom com-bdired-unmark
        "Removes this file's mark, or if it has none that of the one before." ((:name "BDired Unmark"))
  (let ((file (send *interval* :entry-at (point))))
    (mark-files nil (if (or *numeric-arg-p* (and file (file-mark file))) *numeric-arg* -1))))

(defcom com-bdired-reverse-unmark "Moves up a line, and removes that file's mark." ((:name "BDired Reverse Unmark"))
  (mark-files nil (- *numeric-arg*)))

(defcom com-bdired-exit "Copies the marked files, and selects another buffer." ((:name "BDired Exit"))
  (dolist (file (dired-files))
    (when (shiftf (file-mark file) nil)
      (copy-file (file-truename file) (file-destination file))))
  (send *interval* :revert)
  (leave-buffer))

(defcom com-bdired-abort "Selects another buffer, and copies nothing." ((:name "BDired Abort"))
  (leave-buffer))

(set-comtab *zmacs-comtab* nil '(com-bdired))
